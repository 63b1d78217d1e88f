import * as graphql from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';

/**
 * Returns an object that identifies one request, or one event of a subscription. All the resolvers
 * of that request get the same object, so use it as the key of a `WeakMap` of per-request state.
 *
 * The context cannot do this job: a server may share one between requests, or have none.
 *
 * @example
 * ```ts
 * const statementCounts = new WeakMap<object, number>();
 * const key = requestKey(info);
 * statementCounts.set(key, (statementCounts.get(key) ?? 0) + 1);
 * ```
 */
export function requestKey(info: GraphQLResolveInfo): object {
  // Every executor coerces the variables into a new object for each request, even if there are
  // none. Only a hand-made info lacks that object.
  const variables = info.variableValues ?? info;
  if (info.operation.operation !== graphql.OperationTypeNode.SUBSCRIPTION) return variables;

  // Yoga and graphql 17 reuse the variables for all the events of a subscription, but create the
  // path of its one root field for each event. graphql-jit does the opposite: it coerces the
  // variables for each event, and builds a new path, with no type names, for each resolver call.
  let root = info.path;
  while (root?.prev) root = root.prev;
  return root?.typename === undefined ? variables : root;
}
