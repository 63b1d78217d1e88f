import { graphFactory } from '../graph.js';
import { drizzleAdapter } from './adapter.js';
import type { Executor } from './session.js';
import type { DrizzleOrm } from './types.js';

/**
 * Maps GraphQL types to Drizzle tables.
 *
 * @example
 * ```ts
 * const graph = createGraph<SelectedTypes, typeof db>(db, { Post: { table: 'posts', fields: 'schema' } });
 * ```
 */
export const createGraph = graphFactory<DrizzleOrm, Executor>(drizzleAdapter);
