import { graphFactory } from '../graph.js';
import { orchidAdapter } from './adapter.js';
import type { Executor } from './driver.js';
import type { OrchidOrm } from './types.js';

/**
 * Maps GraphQL types to Orchid tables.
 *
 * @example
 * ```ts
 * const graph = createGraph<SelectedTypes, typeof db>(db, { Post: { table: 'posts', fields: 'schema' } });
 * ```
 */
export const createGraph = graphFactory<OrchidOrm, Executor>(orchidAdapter);
