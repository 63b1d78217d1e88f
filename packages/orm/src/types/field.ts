import type {
  ColumnKey,
  DatabaseTypes,
  HandleOf,
  RelatedColumn,
  RelationKey,
  RelationPath,
  RowOf,
  TargetOf,
} from './database.js';
import type { FilterOption, RowsOptions } from './rows.js';
import type { BranchKey, RelatedField, SortKey } from './selection.js';

/** One field of one mapped type. */
interface Field {
  readonly name: string;
  readonly args: unknown;
  readonly beneath: unknown;
  /** The selection of the type that has the field. */
  readonly parent: unknown;
  readonly db: DatabaseTypes;
  readonly table: unknown;
  readonly context: unknown;
}

/**
 * Each way to map a field. The compiler can pick a member by a `column` or `relation` that is
 * given, but not by one that is left out: it then infers a callback's parameters only if all
 * members agree on them. So those that differ from the field's namesake are `Annotated`.
 */
export type FieldMapping<F extends Field> =
  | ([Namesake<F, Columns<F> | Relations<F>>] extends [never] ? never : true)
  | ValueMapping<F>
  | ([F['beneath']] extends [never] ? never : RelationMappings<F>);

/** A function that is checked, but whose parameters are not inferred: its overloads disagree. */
interface Annotated<Parameters extends unknown[], Result> {
  (...parameters: Parameters): Result;
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  <_>(...parameters: Parameters): Result;
}

type Columns<F extends Field> = ColumnKey<F['db'], F['table']>;

type Relations<F extends Field> = RelationKey<F['db'], F['table']>;

/** The one of the names that is the field's own; any of them, without generated types. */
type Namesake<F extends Field, Names> = F['name'] & Names;

type Row<F extends Field> = RowOf<F['db'], F['table']>;

interface Input<F extends Field> {
  /** The arguments of this alias of the field. */
  readonly args: F['args'];
  readonly context: F['context'];
}

type ValueMapping<F extends Field> =
  F['name'] extends Columns<F>
    ? | (Value<F, F['name']> & Transformed<F, Row<F>[F['name'] & keyof Row<F>]>)
      | (Value<F, Exclude<Columns<F>, F['name']>> & Computed<F> & { readonly column: unknown })
    : Value<F, Columns<F>> & Computed<F>;

interface Value<F extends Field, Column> {
  /** The column to read, if its name differs from the field's. */
  readonly column?: Column;
  /** An SQL expression for the field's value. */
  readonly sql?: (table: HandleOf<F['db'], F['table']>, input: Input<F>) => F['db']['expression'];
  /** A to-many relation, whose rows are counted. */
  readonly count?: BranchKey<F['parent']> | RelationPath<F['db'], F['table']>;
  /** Sums a mapped field of a to-many relation's rows, as in `'items.price'`. Null for no rows. */
  readonly sum?: Aggregated<F>;
  /** The average of a field of a relation's rows, written as for `sum`. */
  readonly avg?: Aggregated<F>;
  /** The minimum of a field of a relation's rows, written as for `sum`. */
  readonly min?: Aggregated<F>;
  /** The maximum of a field of a relation's rows, written as for `sum`. */
  readonly max?: Aggregated<F>;
  /** For an aggregate: whether to apply the field's `filter` argument, which it must have. */
  readonly filter?: IsLeaf<F> extends true ? FilterOf<F> : never;
  readonly relation?: undefined;
}

/** Without generated types, any field may be a leaf. */
type IsLeaf<F extends Field> = string extends F['name']
  ? true
  : [F['beneath']] extends [never]
    ? true
    : false;

type FilterOf<F extends Field> = 'filter' extends keyof F['args'] ? FilterOption : false;

type Aggregated<F extends Field> =
  RelatedField<F['parent']> | RelatedColumn<F['db'], F['table'], RelationPath<F['db'], F['table']>>;

type RelationMappings<F extends Field> =
  | ([Namesake<F, Relations<F>>] extends [never]
      ? never
      : Rows<F, NamesakeTarget<F>> & Computed<F> & { readonly relation?: undefined })
  | {
      [Path in RelationPath<F['db'], F['table']>]: {
        /** The relation to follow, or `'junction.target'` for many-to-many. */
        readonly relation: Path;
      } & NamedRows<F, TargetOf<F['db'], F['table'], Path>> &
        Computed<F>;
    }[RelationPath<F['db'], F['table']>];

type NamesakeTarget<F extends Field> = TargetOf<F['db'], F['table'], Namesake<F, Relations<F>>>;

type NamedRows<F extends Field, Target> = string extends F['name']
  ? Rows<F, Target>
  : F['name'] extends Relations<F>
    ? Target extends NamesakeTarget<F>
      ? Rows<F, Target>
      : Omit<Rows<F, never>, 'where'> & {
          /** A condition on the rows, in addition to the table's hook. */
          readonly where?: Annotated<[HandleOf<F['db'], Target>, Input<F>], F['db']['condition']>;
        }
    : Rows<F, Target>;

interface Rows<F extends Field, Target> extends RowsOptions<
  F['db'],
  Target,
  SortKey<F['beneath']>,
  Input<F>
> {
  /** Whether to apply the field's `filter` argument, which it must have. */
  readonly filter?: FilterOf<F>;
}

interface Declared<F extends Field> {
  /**
   * Columns to fetch when the field is selected: for `transform`'s row or, without a transform,
   * for the parent object that the field's own resolver gets.
   */
  readonly columns?: readonly Columns<F>[];
}

type Inputs<F extends Field, Given> = [
  value: Given,
  row: Row<F>,
  context: F['context'],
  args: F['args'],
];

interface Transformed<F extends Field, Given> extends Declared<F> {
  /** Computes the value that the client gets. `row` has the declared `columns`; reading another throws. */
  readonly transform?: (...inputs: Inputs<F, Given>) => unknown;
}

/** A transform of a value whose type is not known, and so may be annotated. */
type Computed<F extends Field> = Declared<F> &
  (F['name'] extends Columns<F>
    ? string extends Columns<F>
      ? Transformed<F, Row<F>[keyof Row<F>]>
      : { readonly transform?: Annotated<Inputs<F, never>, unknown> }
    : {
        /** Computes the value that the client gets. `row` has the declared `columns`; reading another throws. */
        transform?(value: unknown, row: Row<F>, context: F['context'], args: F['args']): unknown;
      });
