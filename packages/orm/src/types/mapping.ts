import type {
  ColumnKey,
  DatabaseTypes,
  HandleOf,
  RelationKey,
  RelationPath,
  RowOf,
  TableKey,
  TargetOf,
} from './database.js';
import type { RowsOptions } from './rows.js';
import type { ArgsOf, Beneath, FieldKey, RowFieldKey } from './selection.js';

/** For each GraphQL type that comes from the database: its table and its fields. */
export type MappingOf<Types, Db extends DatabaseTypes, Context> = {
  readonly [Type in keyof Types]?: {
    [Table in TableKey<Db>]: TypeMapping<Types[Type], Db, Table, Context>;
  }[TableKey<Db>];
};

interface TypeMapping<Selection, Db extends DatabaseTypes, Table, Context> {
  /** The ORM's own key for the table. */
  readonly table: Table;
  /**
   * The allow-list: a column that no field here names is never read for a client, filtered on or
   * sorted by. `'all'` opts in to every column and relation.
   */
  readonly fields: 'all' | FieldMappings<Selection, Db, Table, Context>;
  /** With `fields: 'all'`: the fields that need more than their name. */
  readonly overrides?: FieldMappings<Selection, Db, Table, Context>;
  /** Filters that a client may use by name, beside those on fields. */
  readonly filters?: Readonly<Record<string, NamedFilter<Db, Table, Context>>>;
  /** Columns without a field that `orderBy` may name. Cursors show their values. */
  readonly sortable?: readonly ColumnKey<Db, Table>[];
}

type FieldMappings<Selection, Db extends DatabaseTypes, Table, Context> = {
  readonly [Field in FieldKey<Selection>]?: FieldMapping<
    { name: Field; args: ArgsOf<Selection, Field>; beneath: Beneath<Selection, Field> },
    Db,
    Table,
    Context
  >;
};

interface FieldTypes {
  readonly name: string;
  readonly args: unknown;
  readonly beneath: unknown;
}

/** Each way to map a field. The compiler picks one by `column` and `relation`, given or not. */
type FieldMapping<Field extends FieldTypes, Db extends DatabaseTypes, Table, Context> =
  | (Field['name'] extends ColumnKey<Db, Table> | RelationKey<Db, Table> ? true : never)
  | UnnamedMapping<Field, Db, Table, Context>
  | {
      [Column in ColumnKey<Db, Table>]: ColumnMapping<Field, Db, Table, Context, Column>;
    }[ColumnKey<Db, Table>]
  | ([Field['beneath']] extends [never]
      ? never
      : {
          [Path in RelationPath<Db, Table>]: RelationMapping<Field, Db, Table, Context, Path> & {
            /** The relation to follow, or `'junction.target'` for many-to-many. */
            readonly relation: Path;
          };
        }[RelationPath<Db, Table>]);

/** A field that names no column or relation: it takes the one with its own name, if any. */
type UnnamedMapping<Field extends FieldTypes, Db extends DatabaseTypes, Table, Context> = {
  readonly column?: undefined;
  readonly relation?: undefined;
} & (Field['name'] extends ColumnKey<Db, Table>
  ? Expression<Field, Db, Table, Context> &
      Transformed<Field, Db, Table, Context, ValueOf<Db, Table, Field['name']>>
  : Expression<Field, Db, Table, Context> & Computed<Field, Db, Table, Context>) &
  (Field['name'] extends RelationKey<Db, Table>
    ? RelationRows<Field, Db, Table, Context, Field['name']>
    : unknown);

type ValueOf<Db extends DatabaseTypes, Table, Column> = RowOf<Db, Table>[Column &
  keyof RowOf<Db, Table>];

interface ColumnMapping<
  Field extends FieldTypes,
  Db extends DatabaseTypes,
  Table,
  Context,
  Column,
> extends Transformed<Field, Db, Table, Context, ValueOf<Db, Table, Column>> {
  /** The column to read, where its name is not the field's. */
  readonly column: Column;
  readonly relation?: undefined;
}

type RelationMapping<
  Field extends FieldTypes,
  Db extends DatabaseTypes,
  Table,
  Context,
  Path,
> = RelationRows<Field, Db, Table, Context, Path> &
  Computed<Field, Db, Table, Context> & { readonly column?: undefined };

interface RelationRows<
  Field extends FieldTypes,
  Db extends DatabaseTypes,
  Table,
  Context,
  Path,
> extends RowsOptions<
  Db,
  TargetOf<Db, Table, Path>,
  RowFieldKey<Field['beneath']>,
  FieldInput<Field, Context>
> {
  /** Whether to apply the field's `filter` argument, which it must have. */
  readonly filter?: 'filter' extends keyof Field['args'] ? boolean : false;
}

interface FieldInput<Field extends FieldTypes, Context> {
  /** The arguments of this alias of the field. */
  readonly args: Field['args'];
  readonly context: Context;
}

interface Expression<Field extends FieldTypes, Db extends DatabaseTypes, Table, Context> {
  /** An SQL expression that gives the field's value. */
  readonly sql?: (
    table: HandleOf<Db, Table>,
    input: FieldInput<Field, Context>,
  ) => Db['expression'];
}

interface Declared<Db extends DatabaseTypes, Table> {
  /**
   * Columns to fetch when the field is selected: for `transform`'s row or, without a transform,
   * for the parent object that the field's own resolver gets.
   */
  readonly columns?: readonly ColumnKey<Db, Table>[];
}

interface Transformed<
  Field extends FieldTypes,
  Db extends DatabaseTypes,
  Table,
  Context,
  Value,
> extends Declared<Db, Table> {
  /** Works out what the client gets. `row` has the declared `columns`; reading another throws. */
  readonly transform?: (
    value: Value,
    row: RowOf<Db, Table>,
    context: Context,
    args: Field['args'],
  ) => unknown;
}

/** The same where the value's type is not known: a method, so that `value` may be annotated. */
interface Computed<
  Field extends FieldTypes,
  Db extends DatabaseTypes,
  Table,
  Context,
> extends Declared<Db, Table> {
  /** Works out what the client gets. `row` has the declared `columns`; reading another throws. */
  transform?(value: unknown, row: RowOf<Db, Table>, context: Context, args: Field['args']): unknown;
}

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
