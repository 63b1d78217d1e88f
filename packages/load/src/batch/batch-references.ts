import type { GraphQLResolveInfo } from 'graphql';
import { createBatcher } from './batcher.js';
import type { BatchResults } from './batcher.js';
import { isResolveInfo } from './call.js';

/**
 * Creates a subgraph's `__resolveReference`, which calls `load` once for all the references to its
 * type in one `_entities` field.
 *
 * @param load - Returns one entity per reference, in order, with `null` where there is none. An
 * `Error` in the list fails only that reference. If `load` throws, they all fail.
 *
 * @example
 * ```ts
 * const resolvers: Resolvers = {
 *   User: {
 *     __resolveReference: batchReferences(async (references, { db }) => {
 *       const users = await db.findUsers(references.map(({ id }) => id));
 *       return references.map(({ id }) => users.find((user) => user.id === id) ?? null);
 *     }),
 *   },
 * };
 * ```
 */
export function batchReferences<
  Reference,
  Context,
  Result,
  Info extends GraphQLResolveInfo | undefined = GraphQLResolveInfo,
>(
  load: (references: Reference[], context: Context, info: Info) => BatchResults<Result>,
): (reference: Reference, context: Context, info: Info) => Promise<Exclude<Result, Error>> {
  if (typeof load !== 'function') {
    throw new TypeError(
      'batchReferences() takes a function: (references, context, info) => entities.',
    );
  }
  const enqueue = createBatcher<Reference, Result>();

  return (reference, context, info) => {
    if (!isResolveInfo(info) || !isReference(reference)) {
      throw new TypeError(
        'The resolver from batchReferences() takes (reference, context, info), as __resolveReference does. For a field, use batch().',
      );
    }
    const typeName = reference.__typename;
    const call = { typeName, fieldName: '__resolveReference', args: undefined, context, info };
    return enqueue(reference, call, (references) => load(references, context, info));
  };
}

function isReference(value: unknown): value is { __typename: string } {
  return typeof (value as { __typename?: unknown } | undefined)?.__typename === 'string';
}
