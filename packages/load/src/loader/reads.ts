import type { GraphQLResolveInfo } from 'graphql';
import { EXTENSION } from './base/field-marks.js';

/** Lets `reads` type a path through a relation, on a row type that has no relations. */
export interface WithRelations<Relations> {
  /** For the compiler alone: no row has this property at run time. */
  readonly '~relations'?: Relations;
}

/**
 * Tells `reads` and `loaded` of the fields that the mapping adds to a row, such as aggregates. A
 * name that ends in `Count` is taken for a number, and need not be listed.
 *
 * @example
 * ```ts
 * export type UserRow = FlatRow<typeof prisma, 'User'> & WithFields<{ views: number | null }>;
 * ```
 */
export interface WithFields<Fields> {
  /** For the compiler alone: no row has this property at run time. */
  readonly '~fields'?: Fields;
}

/**
 * What `reads` returns. It goes where a resolver goes, in a resolver map or a field's config.
 *
 * @example
 * ```ts
 * const fullName: ReadsResolver<UserRow, {}, Context, string> = reads(['name'], (user) => user.name);
 * ```
 */
export interface ReadsResolver<Parent, Args, Context, Result, Info = GraphQLResolveInfo> {
  resolve: (parent: Parent, args: Args, context: Context, info: Info) => Result;
  extensions: Record<string, unknown>;
}

/**
 * Says which columns a resolver reads, so that the loader loads those and no others. The resolver's
 * parent is typed as exactly those columns. `author.name` goes through a relation. A count or an
 * aggregate field may be listed too: see `WithFields`.
 *
 * It returns an object, because `makeExecutableSchema` binds a function, and so loses any mark on it.
 *
 * @example
 * ```ts
 * const resolvers: Resolvers = {
 *   User: {
 *     fullName: reads(['firstName', 'lastName'], (user) => `${user.firstName} ${user.lastName}`),
 *   },
 * };
 * ```
 */
export function reads<
  Parent,
  const Path extends PathIn<Parent>,
  Args,
  Context,
  Result,
  Info = GraphQLResolveInfo,
>(
  columns: readonly Path[],
  resolve: (parent: Only<Parent, Path>, args: Args, context: Context, info: Info) => Result,
): ReadsResolver<Parent, Args, Context, Result, Info> {
  if (!Array.isArray(columns) || typeof resolve !== 'function') {
    throw new TypeError(
      "reads() takes a list of columns and a resolver, as in reads(['name'], (user) => user.name).",
    );
  }
  const extensions = { [EXTENSION]: { reads: [...(columns as string[])] } };
  const own = resolve as ReadsResolver<Parent, Args, Context, Result, Info>['resolve'];
  // Apollo's `buildSubgraphSchema` keeps the function and drops `extensions`, so both are marked.
  const marked: typeof own = (parent, args, context, info) => own(parent, args, context, info);
  return { resolve: Object.assign(marked, extensions), extensions };
}

/** A row's columns, relations and declared fields. */
export type Properties<Row> = [keyof Row & Marker] extends [never]
  ? Row
  : Omit<Row, Marker> & Marked<Row, '~relations'> & Marked<Row, '~fields'>;

type Marker = '~relations' | '~fields';

type Marked<Row, Key extends Marker> = Key extends keyof Row ? NonNullable<Row[Key]> : unknown;

/** A row's type knows nothing of the mapping, so `attach` checks that there is such a count. */
export type CountName = `${string}Count`;

/** The row in a list, or behind a null. */
type Item<Value> = Value extends readonly (infer Row)[] ? Row : NonNullable<Value>;

/** The compiler checks a path through one relation, and `attach` checks the rest. */
type PathIn<Row> = unknown extends Row
  ? string
  : | {
        [Name in keyof Properties<Row> & string]-?:
          (Name extends ColumnOf<Row> ? Name : never) | Beneath<Name, Item<Properties<Row>[Name]>>;
      }[keyof Properties<Row> & string]
    | CountName;

type ColumnOf<Row> = (Exclude<keyof Row, Marker> | keyof Marked<Row, '~fields'>) & string;

type Beneath<Name extends string, Row> = Row extends Date | Uint8Array
  ? never
  : Row extends object
    ? `${Name}.${ColumnOf<Row> | CountName}` | `${Name}.${keyof Properties<Row> & string}.${string}`
    : never;

/** A row with only the listed columns. */
type Only<Row, Path extends string> = unknown extends Row
  ? Record<FirstStep<Path>, unknown>
  : {
      [
        Name in FirstStep<Path> & (keyof Properties<Row> | CountName)
      ]: Name extends keyof Properties<Row>
        ? Name extends Path
          ? Properties<Row>[Name]
          : Related<NonNullable<Properties<Row>[Name]>, StepsAfter<Path, Name & string>>
        : number;
    };

/** A to-one row is null if it is hidden, even where the foreign key is required. */
type Related<Value, Path extends string> = Value extends readonly (infer Row)[]
  ? Only<Row, Path>[]
  : Only<Value, Path> | null;

type FirstStep<Path> = Path extends `${infer Name}.${string}` ? Name : Path & string;

type StepsAfter<Path, Name extends string> = Path extends `${Name}.${infer Rest}` ? Rest : never;
