import type { OrmTypes } from '../types/create-graph.js';
import type { UncheckedTables } from '../types/database.js';
import type { GraphOf, GraphOptionsOf } from '../types/graph.js';
import type { MappingOf } from '../types/mapping.js';
import type { UntypedTypes } from '../types/selection.js';
import type { Executor } from './driver.js';

/**
 * The second argument of `createGraph`.
 *
 * @example `const mapping: Mapping<SelectedTypes, typeof db> = { Post: { table: 'posts', fields: 'schema' } };`
 */
export type Mapping<Types = UntypedTypes, Db = Executor, Context = unknown> = MappingOf<
  Types,
  OrchidTypes<Db>,
  Context
>;

/**
 * The third argument of `createGraph`.
 *
 * @example `const options: GraphOptions<typeof db, Context> = { prepare: true };`
 */
export type GraphOptions<Db = Executor, Context = unknown> = GraphOptionsOf<
  OrchidTypes<Db>,
  Context
>;

/**
 * What `createGraph` returns.
 *
 * @example `const resolversFor = (graph: Graph<SelectedTypes, typeof db, Context>) => ({ Query: {} });`
 */
export type Graph<Types = UntypedTypes, Db = Executor, Context = unknown> = GraphOf<
  Types,
  OrchidTypes<Db>,
  Context
>;

export interface OrchidOrm extends OrmTypes {
  readonly types: OrchidTypes<this['db']>;
}

export interface OrchidTypes<Db> {
  tables: [TableKey<Db>] extends [never] ? UncheckedTables : Tables<WithViews<Db>>;
  condition: { readonly __isQuery: true };
  expression: { readonly result: { readonly value: unknown } };
  executor: Executor;
}

interface OrchidTable {
  readonly table: unknown;
  readonly shape: unknown;
  readonly relations: unknown;
}

/** Without views, `$views` has any key. */
type WithViews<Db> = Db extends { readonly $views: infer Views }
  ? string extends keyof Views
    ? Db
    : Db & Omit<Views, keyof Db>
  : Db;

type TableKey<Db> = Exclude<keyof Db & string, `$${string}`>;

type Tables<Db> = {
  [Key in TableKey<Db>]: Db[Key] extends OrchidTable
    ? {
        row: Decoded<Db[Key]['shape']>;
        handle: Db[Key];
        relations: Targets<Db, Db[Key]['relations']>;
        filtered: Db[Key];
      }
    : never;
};

type Decoded<Shape> = {
  [Key in keyof Shape]: Shape[Key] extends { __outputType: infer Output } ? Output : unknown;
};

/** A relation knows its table by its name, and not by its key. */
type Targets<Db, Relations> = {
  [Name in keyof Relations]: Relations[Name] extends { query: { table: infer TableName } }
    ? { [Key in TableKey<Db>]: Db[Key] extends { table: TableName } ? Key : never }[TableKey<Db>]
    : never;
};
