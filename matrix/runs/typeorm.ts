import type { Run } from '../src/run.js';
import { load } from './files.js';

const files = load('loader/typeorm/*.test.ts');
const version = 'typeorm-0.3';
const env = { TEST_DIALECT: 'sqlite' };

export const TYPEORM_RUNS: readonly Run[] = [
  { name: 'projector typeorm-0.3', version, files: load('typeorm*.test.ts') },
  { name: 'loader typeorm-1 postgres', server: 'postgres', files, isQuick: true },
  { name: 'loader typeorm-1 mysql', server: 'mysql', files },
  { name: 'loader typeorm-1 mariadb', server: 'mariadb', files },
  { name: 'loader typeorm-1 sqlite', env, files },
  { name: 'loader typeorm-0.3 postgres', version, server: 'postgres', files },
  { name: 'loader typeorm-0.3 mariadb', version, server: 'mariadb', files },
  { name: 'loader typeorm-0.3 sqlite', version, env, files },
];
