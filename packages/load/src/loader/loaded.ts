import type { GraphQLResolveInfo } from 'graphql';
import type { CountName, Properties } from './reads.js';

/**
 * Types the parent of a resolver on a relation, a count or a page, which finds the loaded value
 * under the field's name. Such a resolver gets every column. To load fewer, use `reads`.
 *
 * The name is a relation's, ends in `Count`, or is declared with `WithFields`.
 *
 * @example
 * ```ts
 * const resolvers: Resolvers = {
 *   User: {
 *     posts: loaded('posts', (user) => user.posts.toReversed()),
 *     postCount: loaded('postCount', (user) => Math.min(user.postCount, 99)),
 *   },
 * };
 * ```
 */
export function loaded<
  Parent,
  const Name extends NameIn<Parent>,
  Args,
  Context,
  Result,
  Info = GraphQLResolveInfo,
>(
  name: Name,
  resolve: (parent: Holding<Parent, Name>, args: Args, context: Context, info: Info) => Result,
): (parent: Parent, args: Args, context: Context, info: Info) => Result {
  if (typeof name !== 'string' || typeof resolve !== 'function') {
    throw new TypeError(
      "loaded() takes a field's name and a resolver, as in loaded('posts', (user) => user.posts).",
    );
  }
  return (parent, args, context, info) => {
    if (name in (parent as object)) {
      return resolve(parent as Holding<Parent, Name>, args, context, info);
    }
    throw new Error(
      `loaded('${name}'): the parent has no ${name}. Use the name of the resolver's own field, and map that field to a relation or a count.`,
    );
  };
}

type NameIn<Row> = unknown extends Row ? string : (keyof Properties<Row> & string) | CountName;

type Holding<Row, Name extends string> = Row & Record<Name, ValueOf<Row, Name>>;

type ValueOf<Row, Name> = Name extends keyof Properties<Row>
  ? OrHidden<Exclude<Properties<Row>[Name], undefined>>
  : Name extends CountName
    ? number
    : unknown;

/** A to-one row is null if it is hidden, even where the foreign key is required. */
type OrHidden<Value> = Value extends readonly unknown[] | Date | { nodes: unknown }
  ? Value
  : Value extends object
    ? Value | null
    : Value;
