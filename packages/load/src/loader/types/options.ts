// The last argument of `createLoader`.
import type { LoaderStatement } from '../base/statement.js';
import type { LoaderWarning } from '../base/warnings.js';
import type { Where, WithContext } from './models.js';

/**
 * The last argument of `createLoader`.
 *
 * @example
 * ```ts
 * createLoader<SelectedTypes, typeof prisma, Context>(prisma, mapping, {
 *   ownRows: 'keep',
 *   guardColumns: true,
 *   db: ({ context }) => context.transaction,
 * });
 * ```
 */
export interface LoaderOptions<Db, Context, Models = unknown> extends PageSizes {
  /** Returns the request's own client, transaction or entity manager. It is called once per request. */
  readonly db?: ((input: WithContext<Context>) => Db | PromiseLike<Db>) | undefined;
  /**
   * What happens to a row that the loader did not read, such as one that your service returns.
   *
   * - `'complete'`, the default, fetches the columns that it lacks, even those that you left out on purpose.
   * - `'keep'` adds no column, shows a relation that it holds as it is, and loads only the fields that the mapping lists.
   */
  readonly ownRows?: OwnRows | undefined;
  /** Whether reading a column that was not loaded throws an error. The default is `false`. */
  readonly guardColumns?: boolean | undefined;
  /** Whether `attach` refuses a field that would load every column. The default is `false`. */
  readonly strict?: boolean | undefined;
  /**
   * A rule for every row of a model, under any GraphQL type or none, and as a join table. Each
   * type's `where` is added to it.
   *
   * @example
   * ```ts
   * models: { Post: { where: ({ context }) => ({ tenantId: context.tenantId }) } },
   * ```
   */
  readonly models?:
    { readonly [Name in keyof Models]?: ModelRules<Models, Name, Context> } | undefined;
  /**
   * The schema's own names for the parts of a page. A part of `pageInfo` may stand on the page itself.
   *
   * @example
   * ```ts
   * pageFields: { items: 'nodes', total: 'totalCount', hasMore: 'hasNextPage' },
   * ```
   */
  readonly pageFields?: Readonly<Record<string, PagePart>> | undefined;
  /** Whether a relation may be read in its parent's statement. The default is `true`. */
  readonly inline?: boolean | undefined;
  /** The most rows in one response. A row counts once for each place. The default is 250,000. */
  readonly maxRows?: number | undefined;
  /** The most statements that one request may run. The default is 10,000. */
  readonly maxStatements?: number | undefined;
  /**
   * Returns the request's signal. Once it is aborted, no further statement starts. The default is
   * the executor's own signal, where `info` has one.
   */
  readonly signal?: ((input: WithContext<Context>) => AbortSignal | null | undefined) | undefined;
  /**
   * Wraps each statement, and must return what `run` returns.
   *
   * @example
   * ```ts
   * onStatement: ({ fields, model }, run) => {
   *   console.log(`${fields.join(', ')} reads ${model}`);
   *   return run();
   * },
   * ```
   */
  readonly onStatement?:
    | (<Result>(
        statement: LoaderStatement<Context>,
        run: () => Promise<Result>,
      ) => PromiseLike<Result>)
    | undefined;
  /**
   * Gets each likely mistake once. The default is `console.warn`. If it throws during `attach`,
   * start-up stops.
   */
  readonly onWarning?: ((warning: LoaderWarning) => void) | undefined;
  /**
   * Gets the ORM's error, with its SQL, when a statement fails. The client's error has no SQL. The
   * default logs it.
   */
  readonly onDatabaseError?: ((error: unknown, context: Context) => void) | undefined;
}

export type OwnRows = 'complete' | 'keep';

export interface PageSizes {
  /** The size of a page for which the client gives none. The default is 20. */
  readonly pageSize?: number | undefined;
  /** The largest page that a client may ask for. The default is 100, or `pageSize` if that is more. */
  readonly maxPageSize?: number | undefined;
}

interface ModelRules<Models, Name, Context> {
  /** The condition that every row of this model must meet, wherever the loader reads it. */
  readonly where: Where<Models, Name, WithContext<Context>, never>;
}

type PagePart =
  | 'nodes'
  | 'edges'
  | 'cursor'
  | 'pageInfo'
  | 'totalCount'
  | 'hasNextPage'
  | 'hasPreviousPage'
  | 'startCursor'
  | 'endCursor';
