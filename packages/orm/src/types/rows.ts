import type { ColumnKey, DatabaseTypes, HandleOf, RelatedColumn } from './database.js';

/** A value, or a function that works it out for each entry. */
type Computed<Value, Input> = Value | ((input: Input) => Value);

/** `true` applies a field's `filter` argument. `{ relations: true }` also lets it use relations. */
export type FilterOption = boolean | { readonly relations: boolean };

/** The sizes of pages. */
export interface PageSizes {
  /** How many rows a page has when the client does not say. The default is 20. */
  readonly pageSize?: number | undefined;
  /** The most rows that a client may ask for in one page. The default is 100. */
  readonly maxPageSize?: number | undefined;
}

/** Which rows to load, and in which order: what a type may say for all that reaches it. */
export interface RowsDefaults<
  Db extends DatabaseTypes,
  Table,
  Fields extends string,
  Input,
> extends PageSizes {
  /** A condition on the rows, on top of the table's own hook. */
  readonly where?: ((table: HandleOf<Db, Table>, input: Input) => Db['condition']) | undefined;
  /**
   * Listed fields to sort by, with `-` for descending, as in `['author.name', '-id']`. The primary
   * key breaks ties. A function may return a client's strings: they are checked on use.
   */
  readonly orderBy?:
    | readonly `${'' | '-'}${Fields | ColumnKey<Db, Table> | RelatedColumn<Db, Table>}`[]
    | ((input: Input) => readonly string[] | null | undefined)
    | undefined;
  /** The most rows in a list, for each parent. `Infinity` lifts the limit of the type. */
  readonly limit?: Computed<number | null | undefined, Input>;
}

/** The same on a relation as on a root call. */
export interface RowsOptions<
  Db extends DatabaseTypes,
  Table,
  Fields extends string,
  Input,
> extends RowsDefaults<Db, Table, Fields, Input> {
  /** How many rows of a list to skip, for each parent. */
  readonly offset?: Computed<number | null | undefined, Input>;
}
