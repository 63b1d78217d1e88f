import type { GraphQLResolveInfo } from 'graphql';
import type { Path, UntypedArgs } from '@graphql-selected/runtime';
import type { Limits } from '../statement/planner.js';
import type { ColumnKey, DatabaseTypes, HandleOf, RowOf, TableKey } from './database.js';
import type { PageSizes, RowsOptions } from './rows.js';
import type { RowFieldKey } from './selection.js';

/**
 * What a graph gives for one row: a property for each selected field, for the executor to read.
 *
 * @example
 * ```ts
 * const user: Row | null = await graph.one({ info, context, match: { id } });
 * ```
 */
export type Row = Record<string, unknown>;

/**
 * What `graph.page` gives. Only the parts that the client selected are filled in.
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

export interface GraphOptionsOf<Db extends DatabaseTypes, Context> extends PageSizes, Limits {
  /** Hooks by table. Each narrows every query that reaches its table: put row-level access here. */
  readonly tables?: {
    readonly [Table in TableKey<Db>]?: {
      readonly where: (
        table: HandleOf<Db, Table>,
        input: { readonly context: Context },
      ) => Db['condition'];
    };
  };
  /** Whether every `filter` argument is applied, unless its relation or call says otherwise. */
  readonly filter?: boolean;
  /** Gets the ORM's error, with its SQL, when a statement fails. The client's error has none. */
  readonly onDatabaseError?: (error: unknown, context: Context) => void;
}

/** The context may be left out only where its type allows `undefined`. */
type WithContext<Context> = undefined extends Context
  ? { readonly context?: Context }
  : { readonly context: Context };

/** An ID arrives as a string, whatever the type of its column. */
type Matched<Value> = Value | string | null;

/** Conditions on any columns of a table, in the syntax of a filter. */
type Match<Db extends DatabaseTypes, Table> = Table extends unknown
  ? {
      readonly [Column in ColumnKey<Db, Table> as `${Column}${'' | `__${Comparison}`}`]?: Matched<
        RowOf<Db, Table>[Column & keyof RowOf<Db, Table>]
      >;
    } & {
      readonly [Column in ColumnKey<Db, Table> as `${Column}__in`]?: readonly Matched<
        RowOf<Db, Table>[Column & keyof RowOf<Db, Table>]
      >[];
    }
  : never;

type Comparison = 'lt' | 'lte' | 'gt' | 'gte' | 'like' | 'ilike' | 'contains';

interface Call<
  Types,
  Db extends DatabaseTypes,
  Context,
  Type extends keyof Types,
  Table,
  At extends string,
> extends RowsOptions<
  Db,
  NoInfer<Table>,
  RowFieldKey<Types[string extends At ? Type : keyof Types]>,
  { readonly args: UntypedArgs; readonly context: Context }
> {
  readonly info: GraphQLResolveInfo;
  /** The type to read the selection as, as in `select.User(info)`: a reference resolver's type. */
  readonly type?: Type;
  /** The table that the rows come from. It gives `where`, `match` and `orderBy` their types. */
  readonly table?: Table;
  /** Where the rows are inside a wrapper, such as a mutation's payload. Checked if `type` is given. */
  readonly path?: keyof Types extends Type ? At : Path<Types[Type], At>;
  /** Conditions on any columns, as in `{ id: args.id }`. */
  readonly match?: Match<Db, NoInfer<Table>>;
  /** Whether to apply the field's `filter` argument. */
  readonly filter?: boolean;
  /** Takes the place of the field's arguments, for filtering and paging. */
  readonly args?: UntypedArgs;
  /** What to run the statement on, such as a Drizzle transaction. */
  readonly db?: Db['executor'];
}

export interface GraphOf<Types, Db extends DatabaseTypes, Context> {
  /**
   * The first row that fits, or null, with all that is selected beneath it.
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
  >(
    call: Call<Types, Db, Context, Type, Table, At> & WithContext<Context>,
  ): Promise<Result | null>;

  /**
   * All rows that fit, with all that is selected beneath them.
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
  >(
    call: Call<Types, Db, Context, Type, Table, At> & WithContext<Context>,
  ): Promise<Result[]>;

  /**
   * One page of rows, by the field's `first`, `after`, `last` and `before`, or `take` and `cursor`.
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
  >(
    call: Call<Types, Db, Context, Type, Table, At> & WithContext<Context>,
  ): Promise<Page<Result>>;

  /**
   * A client's filter together with the table's hook, for a query of your own: a condition with
   * Drizzle, and a query on the table with Orchid.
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
      ? [options?: { readonly context?: Context; readonly table?: Table }]
      : [options: { readonly context: Context; readonly table?: Table }]
  ): Db['tables'][Table]['filtered'];
}
