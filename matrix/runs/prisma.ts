import type { Run } from '../src/run.js';
import { own } from './files.js';

const PRISMA_SUITE = {
  files: own('prisma.test.ts', 'prisma-keys.test.ts', 'prisma.test-d.ts'),
  prismaSchemas: own('suite.prisma', 'keys.prisma'),
};
const ON_ANY_DATABASE = {
  version: 'prisma-7',
  files: own('prisma-loader.test.ts', 'prisma-reads.test.ts'),
  prismaSchemas: own('loader.prisma'),
} as const;
const LOADER_ON_PRISMA = (['prisma-6', 'prisma-7'] as const).flatMap((version): Run[] => {
  const run = {
    version,
    server: 'postgres',
    files: [
      ...ON_ANY_DATABASE.files,
      ...own('prisma-columns.test.ts', 'prisma-conditions.test.ts'),
    ],
    prismaSchemas: own('loader.prisma', 'columns.prisma'),
  } as const;
  return [
    {
      ...run,
      name: `loader ${version} queries`,
      files: [...run.files, ...own('prisma-loader.test-d.ts')],
    },
    {
      ...run,
      name: `loader ${version} relationJoins`,
      prismaPreviewFeatures: ['relationJoins'],
      isQuick: version === 'prisma-7',
    },
  ];
});

export const PRISMA_RUNS: readonly Run[] = [
  { name: 'projector prisma-6', version: 'prisma-6', ...PRISMA_SUITE },
  { name: 'projector prisma-7', version: 'prisma-7', ...PRISMA_SUITE },
  ...LOADER_ON_PRISMA,
  { name: 'loader prisma-7 mysql', server: 'mysql', ...ON_ANY_DATABASE },
  { name: 'loader prisma-7 sqlite', env: { TEST_DIALECT: 'sqlite' }, ...ON_ANY_DATABASE },
];
