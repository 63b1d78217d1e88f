export { LOADER } from './loader/attach-loader.js';
export { InjectLoader, LoaderModule } from './loader/loader-module.js';
export { Reads } from './loader/reads.js';

export type { LoaderModuleAsyncOptions, LoaderModuleOptions } from './loader/loader-module.js';
