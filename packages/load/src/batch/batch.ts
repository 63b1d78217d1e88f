import type { GraphQLResolveInfo } from 'graphql';
import { createBatcher } from './batcher.js';
import type { BatchResults } from './batcher.js';
import { isResolveInfo } from './call.js';

/**
 * Makes a field resolver that calls `load` once for all the parents that the executor reaches
 * together, in one request and for one alias. They share `args`, `context` and what `info`
 * selects; `info.path` is that of the first. Nothing is cached, so a parent that is reached twice
 * is passed twice.
 *
 * @param load - Returns one result per parent, in order. An `Error` in a place fails that parent
 * alone, and a throw fails them all.
 *
 * @example
 * ```ts
 * const resolvers: Resolvers = {
 *   User: {
 *     posts: batch(async (users, { status }, { db }) => {
 *       const posts = await db.findPosts({ status, authorIds: users.map(({ id }) => id) });
 *       return users.map(({ id }) => posts.filter(({ authorId }) => authorId === id));
 *     }),
 *   },
 * };
 * ```
 */
export function batch<
  Parent,
  Args,
  Context,
  Result,
  Info extends GraphQLResolveInfo | undefined = GraphQLResolveInfo,
>(
  load: (parents: Parent[], args: Args, context: Context, info: Info) => BatchResults<Result>,
): (parent: Parent, args: Args, context: Context, info: Info) => Promise<Exclude<Result, Error>> {
  if (typeof load !== 'function') {
    throw new TypeError('batch() takes a function: (parents, args, context, info) => results.');
  }
  const enqueue = createBatcher<Parent, Result>();

  return (parent, args, context, info) => {
    if (!isResolveInfo(info)) {
      throw new TypeError(
        'The resolver from batch() needs info as its fourth argument. In a unit test, make one with resolveInfo(). For __resolveReference, use batchReferences().',
      );
    }
    const call = { typeName: info.parentType.name, fieldName: info.fieldName, args, context, info };
    return enqueue(parent, call, (parents) => load(parents, args, context, info));
  };
}
