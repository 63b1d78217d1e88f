export { accessor } from './selection/accessor.js';
export { selectionOf } from './selection/selection-of.js';
export { connectionNodes } from './helpers/connection-nodes.js';
export { fieldMap, fieldPaths } from './helpers/field-map.js';
export { find } from './helpers/find.js';
export { has, pickPaths } from './helpers/has.js';
export { merge } from './helpers/merge.js';
export { only } from './helpers/only.js';
export { operationTree } from './helpers/operation-tree.js';
export { perAlias } from './helpers/per-alias.js';
export { requestKey } from './base/request-key.js';
export { selectionKey } from './helpers/selection-key.js';
export { selectionShape } from './helpers/selection-shape.js';
export { snapshot } from './helpers/snapshot.js';
export { sizeGuard } from './base/size-guard.js';
export { taskQueue } from './base/task-queue.js';
export { upstreamQuery } from './upstream/upstream-query.js';
export { walk } from './helpers/walk.js';

export type {
  Accessor,
  Entries,
  Entry,
  NoArgs,
  SelectionOrEntries,
  UntypedArgs,
  UntypedEntry,
  UntypedSelection,
} from './types.js';
export type { SelectionInfo, SelectionOf } from './selection-info.js';
export type { InfoFor, StrictAccessor, StrictSelection } from './strict-selections.js';
export type { WithSelections } from './with-selections.js';
export type { ConnectionNodes } from './helpers/connection-nodes.js';
export type { FieldMap, ProjectionOptions } from './helpers/field-map.js';
export type {
  OperationDirective,
  OperationField,
  OperationTree,
  OperationTreeOptions,
} from './helpers/operation-tree.js';
export type { EntryAt, Path } from './helpers/path-types.js';
export type { PerAlias } from './helpers/per-alias.js';
export type { SizeLimits } from './base/size-guard.js';
export type { Snapshot } from './helpers/snapshot.js';
export type { TaskQueue } from './base/task-queue.js';
export type { WalkOptions, WalkStep } from './helpers/walk.js';
export type { UpstreamError } from './upstream/read-response.js';
export type { UpstreamOptions, UpstreamQuery } from './upstream/upstream-query.js';
