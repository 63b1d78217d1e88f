import type { Run } from '../src/run.js';
import { load } from './files.js';

export const SEQUELIZE_RUNS: readonly Run[] = [
  ...(['postgres', 'mariadb'] as const).map((server): Run => ({
    name: `loader sequelize ${server}`,
    server,
    files: load('loader/sequelize/*.test.ts'),
  })),
];
