import type { GraphQLResolveInfo } from 'graphql';
import { createBatcher } from './batcher.js';
import type { BatchResults } from './batcher.js';
import { isResolveInfo } from './call.js';

/**
 * Creates a field resolver that calls `load` once for all the parents that the executor reaches in
 * the same tick, in one request and for one alias. So `args`, `context` and the selection are the
 * same for all of them. `info.path` is the first parent's. Nothing is cached, so a parent that is
 * reached twice is passed twice.
 *
 * @param load - Returns one result per parent, in order. An `Error` in the list fails the field
 * only for that parent. If `load` throws, it fails for all of them.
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
