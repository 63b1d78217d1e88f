import type { Run } from '../src/run.js';
import { load } from './files.js';

const files = load('loader/kysely/*.test.ts');

export const KYSELY_RUNS: readonly Run[] = [
  { name: 'loader kysely postgres', files, server: 'postgres', isQuick: true },
  { name: 'loader kysely mysql', files, server: 'mysql' },
  { name: 'loader kysely mariadb', files, server: 'mariadb' },
  { name: 'loader kysely sqlite', files, env: { TEST_DIALECT: 'sqlite' } },
];
