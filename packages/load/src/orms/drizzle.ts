export { createLoader } from './drizzle/loader.js';
export type { DrizzleLoader, DrizzleLoaderMapping, FlatRow } from './drizzle/loader.js';
export { createProjector } from './drizzle/projector.js';
export type { DrizzleMapping, DrizzleProjection, DrizzleProjector } from './drizzle/projector.js';
export type { Row } from './drizzle/types.js';
