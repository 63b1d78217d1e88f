export { resolveInfo } from './resolve-info.js';
export type { ResolveInfoOptions } from './resolve-info.js';
