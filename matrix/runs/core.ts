import type { Run } from '../src/run.js';
import { load } from './files.js';

export const CORE_RUNS: readonly Run[] = (['postgres', 'mysql'] as const).map((server) => ({
  name: `loader timeouts ${server}`,
  server,
  files: load('loader/core/*.server.ts'),
}));
