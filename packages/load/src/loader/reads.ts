import type { GraphQLResolveInfo } from 'graphql';
import { EXTENSION } from './base/field-marks.js';

/** Lets `reads` type a path through a relation, on a row type that has no relations. */
export interface WithRelations<Relations> {
  /** For the compiler alone: no row has this property at run time. */
  readonly '~relations'?: Relations;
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
 * parent is typed as exactly those columns. `author.name` goes through a relation.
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

/** A row's columns and relations. */
type Properties<Row> = '~relations' extends keyof Row
  ? Omit<Row, '~relations'> & NonNullable<Row['~relations']>
  : Row;

/** The row in a list, or behind a null. */
type Item<Value> = Value extends readonly (infer Row)[] ? Row : NonNullable<Value>;

/** The compiler checks a path through one relation, and `attach` checks the rest. */
type PathIn<Row> = unknown extends Row
  ? string
  : {
      [Name in keyof Properties<Row> & string]-?:
        (Name extends ColumnOf<Row> ? Name : never) | Beneath<Name, Item<Properties<Row>[Name]>>;
    }[keyof Properties<Row> & string];

type ColumnOf<Row> = Exclude<keyof Row, '~relations'> & string;

type Beneath<Name extends string, Row> = Row extends Date | Uint8Array
  ? never
  : Row extends object
    ? `${Name}.${ColumnOf<Row>}` | `${Name}.${keyof Properties<Row> & string}.${string}`
    : never;

/** A row with only the listed columns. */
type Only<Row, Path extends string> = unknown extends Row
  ? Record<FirstStep<Path>, unknown>
  : {
      [Name in FirstStep<Path> & keyof Properties<Row>]: Name extends Path
        ? Properties<Row>[Name]
        : Related<NonNullable<Properties<Row>[Name]>, StepsAfter<Path, Name & string>>;
    };

/** A to-one row is null if it is hidden, even where the foreign key is required. */
type Related<Value, Path extends string> = Value extends readonly (infer Row)[]
  ? Only<Row, Path>[]
  : Only<Value, Path> | null;

type FirstStep<Path> = Path extends `${infer Name}.${string}` ? Name : Path & string;

type StepsAfter<Path, Name extends string> = Path extends `${Name}.${infer Rest}` ? Rest : never;
