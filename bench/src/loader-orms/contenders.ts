// What an ORM's file provides. The schema, the query and the tables are those of ../orm/blog.ts.
import DataLoader from 'dataloader';
import type { GraphQLSchema } from 'graphql';
import { serveBlog } from '../orm/blog.js';
import type { Contender, Contenders, Resolver } from '../orm/blog.js';

export const LOADER = 'loader';
export const DATALOADER = 'DataLoader';
export const EAGER = 'eager loading';

/** The exports of a file on-<name>.ts. Every contender returns each list in the order of its ids. */
export interface OrmModule {
  /** The default is PostgreSQL. */
  readonly server?: 'mongodb';
  readonly connect: (url: string) => OrmContenders | Promise<OrmContenders>;
}

export interface OrmContenders extends Contenders {
  readonly byName: Readonly<Record<typeof LOADER | typeof DATALOADER | typeof EAGER, Contender>>;
}

/** The blog with a root resolver only, and the loader attached. */
export function serveWithLoader(
  loader: { attach(schema: GraphQLSchema): GraphQLSchema },
  users: Resolver,
): Contender {
  const { schema, document } = serveBlog(users);
  return { schema: loader.attach(schema), document };
}

/** Calls `create` once for each request's context. */
export function perRequest<Value>(create: (context: object) => Value): (context: object) => Value {
  const values = new WeakMap<object, Value>();
  return (context) => {
    const value = values.get(context) ?? create(context);
    values.set(context, value);
    return value;
  };
}

/** The resolver of a list, with a DataLoader for each request. */
export function batchedList<Row>(
  load: (parentIds: number[], context: object) => PromiseLike<readonly Row[]>,
  parentIdOf: (row: Row) => number,
): Resolver {
  const loaderOf = perRequest(
    (context) =>
      new DataLoader(async (ids: readonly number[]) => {
        const groups = new Map(ids.map((id) => [id, [] as Row[]]));
        for (const row of await load([...ids], context)) groups.get(parentIdOf(row))?.push(row);
        return [...groups.values()];
      }),
  );
  // A Mongoose document's `id` is a string.
  return ({ id }, _args, context) => loaderOf(context).load(Number(id));
}
