import type { ColumnKey, DatabaseTypes, HandleOf, TableKey, UncheckedArgs } from './database.js';
import type { FieldMapping } from './field.js';
import type { When } from './match.js';
import type { FilterOption, RowsDefaults } from './rows.js';
import type { ArgsOf, Beneath, FieldKey, SortKey } from './selection.js';

/** For each GraphQL type that comes from the database: its table and its fields. */
export type MappingOf<Types, Db extends DatabaseTypes, Context> = {
  readonly [Type in keyof Types]?: {
    [Table in TableKey<Db>]: TypeMapping<Types[Type], Db, Table, Context>;
  }[TableKey<Db>];
};

interface TypeMapping<Selection, Db extends DatabaseTypes, Table, Context> extends RowsDefaults<
  Db,
  Table,
  SortKey<Selection>,
  { readonly args: UncheckedArgs; readonly context: Context }
> {
  /** The ORM's own key for the table or the view. */
  readonly table: Table;
  /**
   * The allow-list: a column that no field here names is never read for a client, filtered on or
   * sorted by. `'schema'` lists the columns and relations that the GraphQL type has a field for.
   * `'all'` lists the others too, so a client's filter or ordering can reveal any column.
   */
  readonly fields: 'schema' | 'all' | FieldMappings<Selection, Db, Table, Context>;
  /** With `fields: 'schema'` or `'all'`: the fields that need options, or match no column or relation. */
  readonly overrides?: FieldMappings<Selection, Db, Table, Context>;
  /** Extra keys for the `filter` argument, each with a condition of your own. */
  readonly filters?: Readonly<Record<string, NamedFilter<Db, Table, Context>>>;
  /** Columns without a field that `orderBy` may name. Cursors show their values. */
  readonly sortable?: readonly ColumnKey<Db, Table>[];
  /** For a view or a table without a primary key: columns that are unique together and never null. */
  readonly key?: readonly ColumnKey<Db, Table>[];
  /** Which rows of the table are of this type, where several share it: `{ kind: 'video' }`. */
  readonly when?: When<Db, Table>;
  /** Whether to apply the `filter` argument of fields that return this type, unless they set it themselves. */
  readonly filter?: FilterOption;
}

type FieldMappings<Selection, Db extends DatabaseTypes, Table, Context> = {
  readonly [Field in FieldKey<Selection>]?: FieldMapping<{
    name: Field;
    args: ArgsOf<Selection, Field>;
    beneath: Beneath<Selection, Field>;
    parent: Selection;
    db: Db;
    table: Table;
    context: Context;
  }>;
};

interface FilterValues {
  string: string;
  number: number;
  boolean: boolean;
  'string[]': string[];
  'number[]': number[];
  unknown: unknown;
}

type NamedFilter<Db extends DatabaseTypes, Table, Context> = {
  [Name in keyof FilterValues]: {
    /** What the client must send. Anything else is refused before `where` runs. */
    readonly value: Name;
    readonly where: (
      table: HandleOf<Db, Table>,
      input: { readonly value: FilterValues[Name]; readonly context: Context },
    ) => Db['condition'];
  };
}[keyof FilterValues];
