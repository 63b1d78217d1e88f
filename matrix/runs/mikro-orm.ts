import type { Run } from '../src/run.js';
import { load } from './files.js';

const LOADER_ON_MIKRO_ORM = {
  server: 'postgres',
  files: load('loader/mikro-orm/*.test.ts'),
} as const;

export const MIKRO_ORM_RUNS: readonly Run[] = [
  {
    name: 'projector mikro-orm-7',
    version: 'mikro-orm-7',
    files: load('mikro-orm.test.ts', 'entities.test-d.ts'),
  },
  { name: 'loader mikro-orm-6 postgres', ...LOADER_ON_MIKRO_ORM },
  { name: 'loader mikro-orm-7 postgres', version: 'mikro-orm-7', ...LOADER_ON_MIKRO_ORM },
];
