import { buildGraph } from '../graph.js';
import type { GraphOf, GraphOptionsOf } from '../types/graph.js';
import type { MappingOf } from '../types/mapping.js';
import type { UntypedTypes } from '../types/selection.js';
import { drizzleAdapter } from './adapter.js';
import type { Executor } from './session.js';
import type { DrizzleTypes } from './types.js';

/**
 * The second argument of `createGraph`, for a mapping that is kept in a file of its own.
 *
 * @example
 * ```ts
 * const mapping: Mapping<SelectedTypes, typeof db> = { Post: { table: 'posts', fields: 'all' } };
 * ```
 */
export type Mapping<Types = UntypedTypes, Db = Executor, Context = unknown> = MappingOf<
  Types,
  DrizzleTypes<Db>,
  Context
>;

/**
 * The third argument of `createGraph`.
 *
 * @example
 * ```ts
 * const options: GraphOptions<typeof db, Context> = {
 *   tables: { posts: { where: (posts, { context }) => eq(posts.authorId, context.userId) } },
 * };
 * ```
 */
export type GraphOptions<Db = Executor, Context = unknown> = GraphOptionsOf<
  DrizzleTypes<Db>,
  Context
>;

/**
 * What `createGraph` returns.
 *
 * @example
 * ```ts
 * const resolversFor = (graph: Graph<SelectedTypes, typeof db, Context>) => ({ Query: {} });
 * ```
 */
export type Graph<Types = UntypedTypes, Db = Executor, Context = unknown> = GraphOf<
  Types,
  DrizzleTypes<Db>,
  Context
>;

/**
 * Maps GraphQL types to Drizzle tables, so that a resolver can answer all that is selected beneath
 * it with one SQL statement. Throws if a table, a column or a relation does not exist.
 *
 * @typeParam Types - The generated `SelectedTypes`: checks types, fields and arguments.
 * @typeParam Db - `typeof db`: checks tables, columns and relations.
 * @typeParam Context - What hooks receive as `context`.
 *
 * @example
 * ```ts
 * const graph = createGraph<SelectedTypes, typeof db, Context>(db, {
 *   User: { table: 'users', fields: { id: true, name: true, posts: { filter: true } } },
 *   Post: { table: 'posts', fields: 'all' },
 * });
 * ```
 */
export function createGraph<
  Types = UntypedTypes,
  Db extends Executor = Executor,
  Context = unknown,
>(
  db: Db,
  mapping: NoInfer<Mapping<Types, Db, Context>>,
  options?: NoInfer<GraphOptions<Db, Context>>,
): Graph<Types, Db, Context> {
  return buildGraph(drizzleAdapter(db), mapping, options) as Graph<Types, Db, Context>;
}
