import type { Run } from '../src/run.js';
import { load } from './files.js';

const MONGOOSE = { server: 'mongodb', files: load('loader/mongoose/*.mongodb.ts') } as const;

export const MONGOOSE_RUNS: readonly Run[] = [
  { name: 'loader and projector mongoose-9', isQuick: true, ...MONGOOSE },
  { name: 'loader and projector mongoose-8', version: 'mongoose-8', ...MONGOOSE },
  {
    name: 'loader mongoose-9 join-collection',
    server: 'mongodb',
    files: load('loader/mongoose/suite.mongodb.ts'),
    env: { JOIN_COLLECTION: '1' },
  },
  { name: 'projector plain mongodb', server: 'mongodb', files: load('mongodb.ts') },
];
