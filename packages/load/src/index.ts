export { batch } from './batch/batch.js';
export { batchReferences } from './batch/batch-references.js';

export type { BatchResults } from './batch/batcher.js';
