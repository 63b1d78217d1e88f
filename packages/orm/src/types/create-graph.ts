import type { DatabaseTypes } from './database.js';
import type { GraphOf, GraphOptionsOf } from './graph.js';
import type { MappingOf } from './mapping.js';
import type { UntypedTypes } from './selection.js';

/** An ORM as a function on types: `types` is worked out from `this['db']`, which `TypesOf` sets. */
export interface OrmTypes {
  readonly db: unknown;
  readonly types: DatabaseTypes;
}

type TypesOf<Orm extends OrmTypes, Db> = (Orm & { readonly db: Db })['types'];

/** The type of each adapter's `createGraph`. `Executor` is the least that its `db` must be. */
export interface CreateGraph<Orm extends OrmTypes, Executor> {
  /**
   * Maps GraphQL types to the ORM's tables, so that a resolver can load everything that is selected
   * beneath it with one SQL statement. Throws if a table, a column or a relation does not exist.
   *
   * @typeParam Types - The generated `SelectedTypes`. It checks types, fields and arguments.
   * @typeParam Db - `typeof db`. It checks tables, columns and relations.
   * @typeParam Context - What hooks receive as `context`.
   *
   * @example
   * ```ts
   * const graph = createGraph<SelectedTypes, typeof db, Context>(db, {
   *   User: { table: 'users', fields: { id: true, name: true, posts: { limit: 10 } } },
   *   Post: { table: 'posts', fields: 'schema' },
   * });
   * ```
   */
  <Types = UntypedTypes, Db extends Executor = Executor, Context = unknown>(
    db: Db,
    mapping: NoInfer<MappingOf<Types, TypesOf<Orm, Db>, Context>>,
    options?: NoInfer<GraphOptionsOf<TypesOf<Orm, Db>, Context>>,
  ): GraphOf<Types, TypesOf<Orm, Db>, Context>;
}
