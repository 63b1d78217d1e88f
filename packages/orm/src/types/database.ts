/** What the compiler knows of an ORM and its tables. Each adapter works this out from its `db`. */
export interface DatabaseTypes {
  readonly tables: Readonly<Record<string, TableTypes>>;
  /** What a `where` hook returns. */
  readonly condition: unknown;
  /** What an `sql` function returns. */
  readonly expression: unknown;
  /** What a statement can be run on. */
  readonly executor: unknown;
}

export interface TableTypes {
  /** A decoded row. */
  readonly row: unknown;
  /** What hooks are given to write conditions on. */
  readonly handle: unknown;
  /** The key of the table that each relation leads to. */
  readonly relations: unknown;
  /** What `graph.filter` returns. */
  readonly filtered: unknown;
}

/** Stands in for what only `typeof db` could tell. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Unchecked = any;

/** The arguments of a field that the compiler does not know, as in a type's or a call's options. */
export type UncheckedArgs = Readonly<Record<string, Unchecked>>;

/** The tables of a `db` whose type was not given: any name compiles, and start-up checks it. */
export type UncheckedTables = Record<
  string,
  {
    row: Record<string, Unchecked>;
    handle: Unchecked;
    relations: Record<string, string>;
    filtered: Unchecked;
  }
>;

export type TableKey<Db extends DatabaseTypes> = keyof Db['tables'] & string;

export type RowOf<Db extends DatabaseTypes, Table> = Db['tables'][Table & string]['row'];

export type HandleOf<Db extends DatabaseTypes, Table> = Db['tables'][Table & string]['handle'];

/** The columns of a table, or of any in a union of tables. */
export type ColumnKey<Db extends DatabaseTypes, Table> = Table extends unknown
  ? keyof RowOf<Db, Table> & string
  : never;

type RelationsOf<Db extends DatabaseTypes, Table> = Db['tables'][Table & string]['relations'];

export type RelationKey<Db extends DatabaseTypes, Table> = keyof RelationsOf<Db, Table> & string;

/** A relation, or two joined by a dot that pass through a junction table. */
export type RelationPath<Db extends DatabaseTypes, Table> = {
  [First in RelationKey<Db, Table>]:
    First | `${First}.${RelationKey<Db, RelationsOf<Db, Table>[First]>}`;
}[RelationKey<Db, Table>];

/** The table at the end of a relation path. */
export type TargetOf<
  Db extends DatabaseTypes,
  Table,
  Path,
> = Path extends `${infer First}.${infer Rest}`
  ? TargetOf<Db, TargetOf<Db, Table, First>, Rest>
  : RelationsOf<Db, Table>[Path & RelationKey<Db, Table>];

/** A relation, or one of the paths that is given, with a column of the table at its end. */
export type RelatedColumn<
  Db extends DatabaseTypes,
  Table,
  Paths extends string = RelationKey<Db, Table>,
> = {
  [Path in Paths]: `${Path}.${ColumnKey<Db, TargetOf<Db, Table, Path>>}`;
}[Paths];
