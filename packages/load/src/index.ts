export { batch } from './batch/batch.js';
export { batchReferences } from './batch/batch-references.js';
export { checkProjector } from './projector/check-projector.js';
export { loaded } from './loader/loaded.js';
export { reads } from './loader/reads.js';
export { createProjector } from './orms/plain.js';

export type { BatchResults } from './batch/batcher.js';
export type { Project, ProjectorOptions } from './projector/types.js';
export type { AttachOptions } from './loader/plan/plan-schema.js';
export type { Page } from './loader/read/plan-page.js';
export type { LoaderStatement } from './loader/base/statement.js';
export type { LoaderWarning } from './loader/base/warnings.js';
export type { ReadsResolver, WithFields } from './loader/reads.js';
export type { LoaderOptions } from './loader/types.js';
export type { PlainMapping, PlainProjection, PlainProjector } from './orms/plain.js';
