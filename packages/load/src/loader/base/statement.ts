/**
 * What `onStatement` is told of a statement. The ORM's own logger has its SQL.
 *
 * @example
 * ```ts
 * const onStatement = <Result>({ fields }: LoaderStatement, run: () => Promise<Result>) => {
 *   console.log(fields.join(', ')); // Query.users, User.posts
 *   return run();
 * };
 * ```
 */
export interface LoaderStatement<Context = unknown> {
  /** The fields that it serves, as in `User.posts`. Merged and inlined reads have several. */
  readonly fields: readonly string[];
  readonly model: string;
  /** The columns that it reads of that model. A plain count has none. */
  readonly columns: readonly string[];
  /** How many parents it reads for. It is 0 in a root call. */
  readonly parents: number;
  /** If the limit for each parent is applied in Node and not by the database, the reason. */
  readonly cutInNode?: string | undefined;
  readonly context: Context;
}
