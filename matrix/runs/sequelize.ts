import type { Run } from '../src/run.js';
import { load } from './files.js';

const files = load('loader/sequelize/*.test.ts');

export const SEQUELIZE_RUNS: readonly Run[] = [
  { name: 'loader sequelize postgres', server: 'postgres', files, isQuick: true },
  { name: 'loader sequelize mysql', server: 'mysql', files },
  { name: 'loader sequelize mariadb', server: 'mariadb', files },
  { name: 'loader sequelize sqlite', env: { TEST_DIALECT: 'sqlite' }, files },
];
