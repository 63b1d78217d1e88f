import type { Run } from './src/run.js';

const load = (...files: string[]): string[] => files.map((file) => `packages/load/test/${file}`);
const orm = (...files: string[]): string[] => files.map((file) => `packages/orm/test/${file}`);
const own = (...files: string[]): string[] => files.map((file) => `matrix/test/${file}`);

const PRISMA_SUITE = {
  files: own('prisma.test.ts', 'prisma-keys.test.ts', 'prisma.test-d.ts'),
  prismaSchemas: own('suite.prisma', 'keys.prisma'),
};
const MONGOOSE = { server: 'mongodb', files: load('loader/mongoose/*.mongodb.ts') } as const;
const LOADER_ON_MIKRO_ORM = {
  server: 'postgres',
  files: load('loader/mikro-orm/*.test.ts'),
} as const;
const ORM_DRIZZLE = orm('drizzle.test.ts', 'values/drizzle.test.ts');

const LOADER_ON_DRIZZLE = (['drizzle-0.45', 'drizzle-1'] as const).flatMap((version): Run[] => {
  const files = load('loader/drizzle/suite.test.ts');
  return [
    { name: `loader ${version} postgres`, version, files, server: 'postgres' },
    { name: `loader ${version} mariadb`, version, files, server: 'mariadb' },
    {
      name: `loader ${version} sqlite`,
      version,
      files: [...files, ...load('loader/drizzle/types.test-d.ts')],
      env: { TEST_DIALECT: 'sqlite' },
    },
  ];
});

const LOADER_ON_PRISMA = (['prisma-6', 'prisma-7'] as const).flatMap((version): Run[] => {
  const run = {
    version,
    server: 'postgres',
    files: own('prisma-loader.test.ts', 'prisma-columns.test.ts'),
    prismaSchemas: own('loader.prisma', 'columns.prisma'),
  } as const;
  return [
    {
      ...run,
      name: `loader ${version} queries`,
      files: [...run.files, ...own('prisma-loader.test-d.ts')],
    },
    { ...run, name: `loader ${version} relationJoins`, prismaPreviewFeatures: ['relationJoins'] },
  ];
});

const LOADER_ON_TYPEORM = (['postgres', 'mariadb'] as const).flatMap((server): Run[] => {
  const files = load('loader/typeorm/*.test.ts');
  return [
    { name: `loader typeorm-0.3 ${server}`, version: 'typeorm-0.3', server, files },
    { name: `loader typeorm-1 ${server}`, server, files },
  ];
});

/** The workspace's own tests cover TypeORM 1, MikroORM 6 and Drizzle 0.45 on PGlite. */
export const RUNS: readonly Run[] = [
  { name: 'projector typeorm-0.3', version: 'typeorm-0.3', files: load('typeorm*.test.ts') },
  {
    name: 'projector mikro-orm-7',
    version: 'mikro-orm-7',
    files: load('mikro-orm.test.ts', 'entities.test-d.ts'),
  },
  {
    name: 'projector drizzle-1',
    version: 'drizzle-1',
    files: [...load('drizzle.test.ts', 'drizzle.test-d.ts'), ...own('drizzle-1.test.ts')],
  },
  { name: 'projector prisma-6', version: 'prisma-6', ...PRISMA_SUITE },
  { name: 'projector prisma-7', version: 'prisma-7', ...PRISMA_SUITE },
  ...LOADER_ON_DRIZZLE,
  ...LOADER_ON_TYPEORM,
  ...(['postgres', 'mariadb'] as const).map((server): Run => ({
    name: `loader sequelize ${server}`,
    server,
    files: load('loader/sequelize/*.test.ts'),
  })),
  { name: 'loader mikro-orm-6 postgres', ...LOADER_ON_MIKRO_ORM },
  { name: 'loader mikro-orm-7 postgres', version: 'mikro-orm-7', ...LOADER_ON_MIKRO_ORM },
  ...LOADER_ON_PRISMA,
  { name: 'loader and projector mongoose-9', ...MONGOOSE },
  { name: 'loader and projector mongoose-8', version: 'mongoose-8', ...MONGOOSE },
  { name: 'projector plain mongodb', server: 'mongodb', files: load('mongodb.ts') },
  { name: 'graph drizzle-0.44', version: 'drizzle-0.44', files: ORM_DRIZZLE },
  {
    name: 'graph drizzle-1 pglite',
    version: 'drizzle-1',
    files: [...ORM_DRIZZLE, ...orm('drizzle.test-d.ts')],
  },
  ...['node-postgres', 'postgres-3'].map((driver): Run => ({
    name: `graph drizzle-1 ${driver}`,
    version: 'drizzle-1',
    server: 'postgres',
    env: { TEST_DRIVER: driver },
    files: [...ORM_DRIZZLE, ...orm('postgres/pool.test.ts')],
  })),
];
