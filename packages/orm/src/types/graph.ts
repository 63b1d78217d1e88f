import type { GraphQLResolveInfo, GraphQLSchema } from 'graphql';
import type { Path, UntypedArgs } from '@graphql-selected/runtime';
import type { RequestLimits } from '../request/budget.js';
import type { Limits } from '../statement/planner.js';
import type {
  ColumnKey,
  DatabaseTypes,
  HandleOf,
  RowOf,
  TableKey,
  UncheckedArgs,
} from './database.js';
import type { Match } from './match.js';
import type { FilterOption, PageSizes, RowsOptions } from './rows.js';
import type { RowFieldKey, SortKey } from './selection.js';

/**
 * One row as a graph returns it. It has a property for each selected field, which the executor reads.
 *
 * @example
 * ```ts
 * const user: Row | null = await graph.one({ info, context, match: { id } });
 * ```
 */
export type Row = Record<string, unknown>;

/**
 * What `graph.page` returns. Only the parts that the client selected are filled in.
 *
 * @example
 * ```ts
 * const page: Page = await graph.page({ info, context, orderBy: ['-id'] });
 * ```
 */
export interface Page<Node = Row> {
  nodes: Node[];
  edges: { node: Node; cursor: string }[];
  /** Where the next page starts; null on the last page. */
  cursor: string | null;
  pageInfo: {
    hasNextPage: boolean;
    hasPreviousPage: boolean;
    startCursor: string | null;
    endCursor: string | null;
  };
  totalCount: number;
}

export interface GraphOptionsOf<Db extends DatabaseTypes, Context>
  extends PageSizes, Limits, RequestLimits {
  /** A `where` for each table, which is added to every query on it. Put row-level access here. */
  readonly tables?: {
    readonly [Table in TableKey<Db>]?: {
      readonly where: (
        table: HandleOf<Db, Table>,
        input: { readonly context: Context },
      ) => Db['condition'];
    };
  };
  /** Whether to apply `filter` arguments. A type, a field or a call can override it. */
  readonly filter?: FilterOption;
  /** Prepares a statement from its second run on. Off by default, because some poolers do not support it. */
  readonly prepare?: boolean;
  /** Receives the ORM's error when a statement fails. Log it here: the client's error has no SQL. */
  readonly onDatabaseError?: (error: unknown, context: Context) => void;
}

/** The context may be left out only where its type allows `undefined`. */
type WithContext<Context> = undefined extends Context
  ? { readonly context?: Context }
  : { readonly context: Context };

/** The terms of a root call's ordering. Only a known type can check one that has a dot. */
type CallSortKey<Types, Type extends keyof Types, At> = string extends At
  ? keyof Types extends Type
    ? AnySortKey<Types>
    : SortKey<Types[Type]>
  : AnySortKey<Types>;

type AnySortKey<Types> = RowFieldKey<Types[keyof Types]> | `${string}.${string}`;

interface Call<
  Types,
  Db extends DatabaseTypes,
  Context,
  Type extends keyof Types,
  Table,
  At extends string,
  Columns,
> extends RowsOptions<
  Db,
  NoInfer<Table>,
  CallSortKey<Types, Type, At>,
  { readonly args: UncheckedArgs; readonly context: Context }
> {
  readonly info: GraphQLResolveInfo;
  /** The type to read the selection as, as in `select.User(info)`: a reference resolver's type. */
  readonly type?: Type;
  /** The table that the rows come from. It types `where`, `match` and `orderBy`. */
  readonly table?: Table;
  /** Where the rows are inside a wrapper, such as a mutation's payload. Checked if `type` is given. */
  readonly path?: keyof Types extends Type ? At : Path<Types[Type], At>;
  /** Conditions on any columns, as in `{ id: args.id }`. */
  readonly match?: Match<Db, NoInfer<Table>>;
  /** Columns that the resolver needs on the result, selected or not. With `table`, they get its column types. */
  readonly columns?: Columns & readonly ColumnKey<Db, NoInfer<Table>>[];
  /** Whether to apply the field's `filter` argument. `false` says that you apply or ignore it yourself. */
  readonly filter?: FilterOption;
  /** Replaces the field's arguments, for filtering and paging. */
  readonly args?: UntypedArgs;
  /** What to run the statement on, such as a Drizzle transaction. */
  readonly db?: Db['executor'];
}

/** What `columns` adds to each row: nothing, unless the call lists them in place. */
type Loaded<Db extends DatabaseTypes, Table, Columns extends readonly string[]> = NoInfer<
  string extends Columns[number]
    ? unknown
    : { [Key in Columns[number]]: ColumnValue<Db, Table, Key> }
>;

type ColumnValue<Db extends DatabaseTypes, Table, Key> = Table extends unknown
  ? RowOf<Db, Table>[Key & keyof RowOf<Db, Table>]
  : never;

interface FilterCall<Table> {
  /** The type's table. With Orchid, it types the query that is returned. */
  readonly table?: Table;
  /** Whether the filter may go through relations. The default is what the type or the graph says. */
  readonly relations?: boolean;
  /** Required with `fields: 'schema'`. It also says which type a relation returns, if its table has several. */
  readonly schema?: GraphQLSchema;
}

export interface GraphOf<Types, Db extends DatabaseTypes, Context> {
  /**
   * Loads the first matching row, or null, with everything that is selected beneath it. Calls that one
   * request makes together share one statement, if they differ only in the values of `match`.
   *
   * @example
   * ```ts
   * user: (_parent, { id }, context, info) => graph.one({ info, context, match: { id } }),
   * ```
   */
  one<
    Result = Row,
    Type extends keyof Types = keyof Types,
    Table extends TableKey<Db> = TableKey<Db>,
    At extends string = string,
    const Columns extends readonly string[] = readonly string[],
  >(
    call: Call<Types, Db, Context, Type, Table, At, Columns> & WithContext<Context>,
  ): Promise<(Result & Loaded<Db, Table, Columns>) | null>;

  /**
   * Loads all matching rows, with everything that is selected beneath them.
   *
   * @example
   * ```ts
   * users: (_parent, _args, context, info) => graph.many({ info, context, orderBy: ['name'] }),
   * ```
   */
  many<
    Result = Row,
    Type extends keyof Types = keyof Types,
    Table extends TableKey<Db> = TableKey<Db>,
    At extends string = string,
    const Columns extends readonly string[] = readonly string[],
  >(
    call: Call<Types, Db, Context, Type, Table, At, Columns> & WithContext<Context>,
  ): Promise<(Result & Loaded<Db, Table, Columns>)[]>;

  /**
   * Loads one page of rows, using the field's `first`, `after`, `last` and `before`, or `take` and `cursor`.
   *
   * @example
   * ```ts
   * posts: (_parent, _args, context, info) => graph.page({ info, context, orderBy: ['-id'] }),
   * ```
   */
  page<
    Result = Row,
    Type extends keyof Types = keyof Types,
    Table extends TableKey<Db> = TableKey<Db>,
    At extends string = string,
    const Columns extends readonly string[] = readonly string[],
  >(
    call: Call<Types, Db, Context, Type, Table, At, Columns> & WithContext<Context>,
  ): Promise<Page<Result & Loaded<Db, Table, Columns>>>;

  /**
   * Turns a client's filter into a condition for a query of your own. It includes the table's hook and
   * the type's `where`. With Drizzle it returns a condition, and with Orchid a query on the table.
   *
   * @example
   * ```ts
   * await db.select().from(posts).where(graph.filter('Post', { id__in: [1, 2] }, { context }));
   * ```
   */
  filter<Table extends TableKey<Db> = TableKey<Db>>(
    type: keyof Types & string,
    filter: unknown,
    ...options: undefined extends Context
      ? [options?: FilterCall<Table> & WithContext<Context>]
      : [options: FilterCall<Table> & WithContext<Context>]
  ): Db['tables'][Table]['filtered'];
}
