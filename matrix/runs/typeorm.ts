import type { Run } from '../src/run.js';
import { load } from './files.js';

const LOADER_ON_TYPEORM = (['postgres', 'mariadb'] as const).flatMap((server): Run[] => {
  const files = load('loader/typeorm/*.test.ts');
  return [
    { name: `loader typeorm-0.3 ${server}`, version: 'typeorm-0.3', server, files },
    { name: `loader typeorm-1 ${server}`, server, files },
  ];
});

export const TYPEORM_RUNS: readonly Run[] = [
  { name: 'projector typeorm-0.3', version: 'typeorm-0.3', files: load('typeorm*.test.ts') },
  ...LOADER_ON_TYPEORM,
];
