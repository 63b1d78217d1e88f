import type { Run } from '../src/run.js';
import { orm } from './files.js';

const ORM_DRIZZLE = orm('drizzle.test.ts', 'values/drizzle.test.ts');

export const GRAPH_RUNS: readonly Run[] = [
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
