export type { MongooseProjection } from './mongoose/build-options.js';
export { createLoader } from './mongoose/loader.js';
export type {
  MongooseLoader,
  MongooseLoaderMapping,
  MongooseLoaderOptions,
} from './mongoose/loader.js';
export { createProjector } from './mongoose/projector.js';
export type { MongooseMapping, MongooseProjector } from './mongoose/projector.js';
