import type { ColumnKey, DatabaseTypes, HandleOf, RelatedColumn } from './database.js';

/** A value, or a function that computes it for each alias. */
type Computed<Value, Input> = Value | ((input: Input) => Value);

/** `true` applies a field's `filter` argument. `{ relations: true }` also lets it use relations. */
export type FilterOption = boolean | { readonly relations: boolean };

/** The sizes of pages. */
export interface PageSizes {
  /** How many rows a page has when the client does not say. The default is 20. */
  readonly pageSize?: number | undefined;
  /** The largest page size that a client may ask for. The default is 100. */
  readonly maxPageSize?: number | undefined;
}

/** Which rows to load, and in which order. On a type, these are defaults for every field that returns it. */
export interface RowsDefaults<
  Db extends DatabaseTypes,
  Table,
  Fields extends string,
  Input,
> extends PageSizes {
  /** A condition on the rows, in addition to the table's hook. */
  readonly where?: ((table: HandleOf<Db, Table>, input: Input) => Db['condition']) | undefined;
  /**
   * The fields to sort by, from those in the mapping, with `-` for descending, as in
   * `['author.name', '-id']`. The primary key breaks ties. If a function returns a client's
   * strings, the client can sort by any mapped field and read its value from a cursor.
   */
  readonly orderBy?:
    | readonly `${'' | '-'}${Fields | ColumnKey<Db, Table> | RelatedColumn<Db, Table>}`[]
    | ((input: Input) => readonly string[] | null | undefined)
    | undefined;
  /** The maximum number of rows in a list, for each parent. `Infinity` removes the type's limit. */
  readonly limit?: Computed<number | null | undefined, Input>;
}

/** The options that relations and root calls share. */
export interface RowsOptions<
  Db extends DatabaseTypes,
  Table,
  Fields extends string,
  Input,
> extends RowsDefaults<Db, Table, Fields, Input> {
  /** How many rows of a list to skip, for each parent. */
  readonly offset?: Computed<number | null | undefined, Input>;
}
