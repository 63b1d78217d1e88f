// Drizzle's tables as the compiler sees them, on Drizzle 0.45 and 1.0.
import type { ModelOf } from '../../model/types.js';
import type { Database } from './internals.js';

/** Drizzle's own description of each table. A version lacks one of the two, which is then `unknown`. */
export type Tables<Db extends Database> = NonNullable<Db['_']['schema'] & Db['_']['relations']>;

/** The tables in the form that the core's types take. */
export type Models<Db extends Database> = {
  [Name in keyof Tables<Db>]: {
    columns: keyof ColumnsIn<Tables<Db>[Name]>;
    relations: RelationTargets<Db, RelationsIn<Tables<Db>[Name]>>;
  };
};

/** The name of a GraphQL type's table. */
export type TableOf<Type, Db extends Database, Stated> = ModelOf<
  Type,
  Models<Db>,
  Stated,
  OwnNames<Type>
>;

/** The same as `modelNamesFor`. */
export type OwnNames<Type> = Type extends string
  ? Type | Uncapitalize<Type> | `${Uncapitalize<Type>}s`
  : never;

/** A table's row, without relations. */
export type ColumnValues<Db extends Database, Name extends keyof Tables<Db>> = ValuesIn<
  Tables<Db>[Name]
>;

/**
 * A table's row with all its relations, for the `mappers` of `typescript-resolvers`.
 *
 * @example
 * ```ts
 * export type UserRow = Row<typeof db, 'users'>;
 * ```
 */
export type Row<Db extends Database, Name extends keyof Tables<Db>> = ColumnValues<Db, Name> & {
  [Key in keyof RelationsIn<Tables<Db>[Name]>]: Related<
    RelationsIn<Tables<Db>[Name]>[Key],
    Row<Db, TargetOf<Db, RelationsIn<Tables<Db>[Name]>[Key]>>
  >;
};

/** Drizzle's column objects, by property name. Its 1.0 takes views as well as tables. */
export type ColumnsIn<Table> = Table extends
  | { columns: infer Columns }
  | { table: { _: { columns: infer Columns } } }
  | { table: { _: { selectedFields: infer Columns } } }
  ? Columns
  : never;

/** Drizzle 0.45 has `never` for the relations of a table that has none. */
type RelationsIn<Table> = Table extends { relations: infer Relations }
  ? [Relations] extends [never]
    ? Record<never, never>
    : Relations
  : never;

type RelationTargets<Db extends Database, Relations> = {
  [Key in keyof Relations]: TargetOf<Db, Relations[Key]>;
};

/** On 0.45, a relation knows its table only by the name in the database. */
type TargetOf<Db extends Database, Relation> = Relation extends { targetTableName: infer Name }
  ? Name & keyof Tables<Db>
  : Relation extends { referencedTableName: infer DbName }
    ? TableNamed<Tables<Db>, DbName>
    : never;

type TableNamed<All, DbName> = {
  [Name in keyof All]: All[Name] extends { dbName: DbName } ? Name : never;
}[keyof All];

type ValuesIn<Table> = Table extends { table: { $inferSelect: infer Values } }
  ? Values
  : { [Key in keyof ColumnsIn<Table>]: ValueOf<ColumnsIn<Table>[Key]> };

type ValueOf<Column> = Column extends { _: { data: infer Data; notNull: infer NotNull } }
  ? Data | (NotNull extends true ? never : null)
  : unknown;

/** 1.0 has `optional`. In 0.45, `isNullable` is `true` where the row is certain to exist. */
type Related<Relation, Target> = Relation extends { optional: infer IsOptional }
  ? Target | (IsOptional extends true ? null : never)
  : Relation extends { isNullable: infer IsCertain }
    ? Target | (IsCertain extends true ? never : null)
    : Target[];

/**
 * `true &` lets the compiler accept a relation's options at a glance. Otherwise, on 0.45, it compares
 * those of every table that can be reached, which takes minutes in a large schema. Drizzle 1.0 would
 * take it for "no nested relations".
 */
export type Shortcut<Db extends Database> = 'fullSchema' extends keyof Db['_'] ? true : unknown;
