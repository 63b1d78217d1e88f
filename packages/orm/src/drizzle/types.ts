import type { SQL, SQLWrapper, View } from 'drizzle-orm';
import type { OrmTypes } from '../types/create-graph.js';
import type { UncheckedTables } from '../types/database.js';
import type { GraphOf, GraphOptionsOf } from '../types/graph.js';
import type { MappingOf } from '../types/mapping.js';
import type { UntypedTypes } from '../types/selection.js';
import type { Executor } from './session.js';

/**
 * The second argument of `createGraph`.
 *
 * @example `const mapping: Mapping<SelectedTypes, typeof db> = { Post: { table: 'posts', fields: 'schema' } };`
 */
export type Mapping<Types = UntypedTypes, Db = Executor, Context = unknown> = MappingOf<
  Types,
  DrizzleTypes<Db>,
  Context
>;

/**
 * The third argument of `createGraph`.
 *
 * @example `const options: GraphOptions<typeof db, Context> = { prepare: true };`
 */
export type GraphOptions<Db = Executor, Context = unknown> = GraphOptionsOf<
  DrizzleTypes<Db>,
  Context
>;

/**
 * What `createGraph` returns.
 *
 * @example `const resolversFor = (graph: Graph<SelectedTypes, typeof db, Context>) => ({ Query: {} });`
 */
export type Graph<Types = UntypedTypes, Db = Executor, Context = unknown> = GraphOf<
  Types,
  DrizzleTypes<Db>,
  Context
>;

export interface DrizzleOrm extends OrmTypes {
  readonly types: DrizzleTypes<this['db']>;
}

export interface DrizzleTypes<Db> {
  tables: Db extends {
    readonly _: { readonly schema: infer Configs; readonly fullSchema: infer Schema };
  }
    ? Tables<NonNullable<Configs>, Schema> & Views<Schema>
    : Db extends { readonly _: { readonly relations: infer Configs } }
      ? Tables1<Configs>
      : UncheckedTables;
  condition: SQLWrapper | undefined;
  expression: SQLWrapper;
  executor: Executor;
}

type RowIn<Entry> = Entry extends { $inferSelect: infer Row } ? Row : never;

type Tables<Configs, Schema> = {
  [Key in keyof Configs & keyof Schema & string]: {
    row: RowIn<Schema[Key]>;
    handle: Schema[Key];
    relations: Configs[Key] extends { relations: infer Relations }
      ? Targets<Configs, Relations>
      : never;
    filtered: SQL;
  };
};

/** Drizzle 1.0 lists tables and views together, and a relation knows the key of its table. */
type Tables1<Configs> = {
  [Key in keyof Configs & string]: Configs[Key] extends {
    table: infer Entry;
    relations: infer Relations;
  }
    ? {
        row: RowIn<Entry>;
        handle: Entry extends { _: { selectedFields: infer Fields } } ? Fields : Entry;
        relations: {
          [Name in keyof Relations]: Relations[Name] extends { targetTableName: infer Target }
            ? Target
            : never;
        };
        filtered: SQL;
      }
    : never;
};

/** Drizzle 0.x has no relations to or from a view. */
type Views<Schema> = {
  [Key in keyof Schema & string as Schema[Key] extends View ? Key : never]: {
    row: RowIn<Schema[Key]>;
    handle: Schema[Key] extends View ? Schema[Key]['_']['selectedFields'] : never;
    relations: unknown;
    filtered: SQL;
  };
};

/** A relation knows its table by its name in the database, and not by its key. */
type Targets<Configs, Relations> = {
  [Name in keyof Relations]: Relations[Name] extends { referencedTableName: infer DbName }
    ? {
        [Key in keyof Configs]: Configs[Key] extends { dbName: DbName } ? Key : never;
      }[keyof Configs]
    : never;
};
