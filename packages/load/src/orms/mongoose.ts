export type { MongooseProjection } from './mongoose/projector/build-options.js';
export { createLoader } from './mongoose/loader/create-loader.js';
export type {
  MongooseLoader,
  MongooseLoaderMapping,
  MongooseLoaderOptions,
} from './mongoose/loader/create-loader.js';
export { createProjector } from './mongoose/projector/create-projector.js';
export type { MongooseMapping, MongooseProjector } from './mongoose/projector/create-projector.js';
