export { LOADER } from './loader/attach-loader.js';
export { LOADER_MAPPINGS } from './loader/features.js';
export { InjectLoader, LoaderModule } from './loader/loader-module.js';
export { Reads } from './loader/reads.js';

export type { LoaderFeatureAsyncOptions } from './loader/features.js';
export type { LoaderModuleAsyncOptions, LoaderModuleOptions } from './loader/loader-module.js';
