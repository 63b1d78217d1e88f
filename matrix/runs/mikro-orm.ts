import type { Run } from '../src/run.js';
import { load } from './files.js';

const LOADER_ON_MIKRO_ORM = (['mikro-orm-6', 'mikro-orm-7'] as const).flatMap((name): Run[] => {
  const version = name === 'mikro-orm-7' ? { version: name } : {};
  const base = { ...version, files: load('loader/mikro-orm/*.test.ts') };
  return [
    {
      name: `loader ${name} postgres`,
      ...base,
      server: 'postgres',
      isQuick: name === 'mikro-orm-6',
    },
    { name: `loader ${name} mysql`, ...base, server: 'mysql' },
    { name: `loader ${name} sqlite`, ...base, env: { TEST_DIALECT: 'sqlite' } },
  ];
});

export const MIKRO_ORM_RUNS: readonly Run[] = [
  {
    name: 'projector mikro-orm-7',
    version: 'mikro-orm-7',
    files: load('mikro-orm.test.ts', 'entities.test-d.ts'),
  },
  ...LOADER_ON_MIKRO_ORM,
];
