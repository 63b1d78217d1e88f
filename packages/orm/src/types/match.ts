import type { ColumnKey, DatabaseTypes, RowOf } from './database.js';

/** An ID arrives as a string, whatever the type of its column. */
type Matched<Value> = Value | string | null;

type Comparison =
  'not' | 'lt' | 'lte' | 'gt' | 'gte' | 'like' | 'ilike' | 'contains' | 'startsWith' | 'endsWith';

type ElementOf<Value> = Value extends readonly (infer Item)[] ? Item | ElementOf<Item> : never;

type ValueOf<Db extends DatabaseTypes, Table, Column> = RowOf<Db, Table>[Column &
  keyof RowOf<Db, Table>];

/** Conditions on any columns of a table, in the syntax of a filter. */
export type Match<Db extends DatabaseTypes, Table> = Table extends unknown
  ? {
      readonly [Column in ColumnKey<Db, Table> as `${Column}${'' | `__${Comparison}`}`]?: Matched<
        ValueOf<Db, Table, Column>
      >;
    } & {
      readonly [
        Column in ColumnKey<Db, Table> as `${Column}__${'in' | 'notIn' | 'between'}`
      ]?: readonly Matched<ValueOf<Db, Table, Column>>[];
    } & {
      readonly [Column in ColumnKey<Db, Table> as `${Column}__has`]?: unknown extends ValueOf<
        Db,
        Table,
        Column
      >
        ? unknown
        : ElementOf<ValueOf<Db, Table, Column>>;
    } & Combined<Db, Table>
  : never;

interface Combined<Db extends DatabaseTypes, Table> {
  readonly AND?: readonly Match<Db, Table>[];
  readonly OR?: readonly Match<Db, Table>[];
  readonly NOT?: Match<Db, Table>;
}

/** For each column: the value, or the values, of the rows that are of a type. */
export type When<Db extends DatabaseTypes, Table> = {
  readonly [Column in ColumnKey<Db, Table>]?:
    ValueOf<Db, Table, Column> | readonly ValueOf<Db, Table, Column>[];
};
