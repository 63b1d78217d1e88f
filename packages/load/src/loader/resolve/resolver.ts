import type { UntypedArgs } from '@graphql-selected/runtime';
import { isNonNullType } from 'graphql';
import type { GraphQLFieldResolver, GraphQLResolveInfo } from 'graphql';
import type { Row } from '../base/adapter.js';
import { failField, toError } from '../base/errors.js';
import { requestStateOf } from '../request/scope.js';
import type { Attached } from '../request/scope.js';

export type Resolver = GraphQLFieldResolver<Row, unknown, UntypedArgs>;

/**
 * Fails a field that the loader could not load. Once the request has been refused, the executor still
 * visits every field of the rows that it has. One of them shows the error and the rest are null,
 * because an error for each would take more memory than the rows that were refused.
 */
export function failLoading(
  loader: Attached,
  info: GraphQLResolveInfo,
  error: unknown,
  isCounted = false,
): Promise<never> | null {
  const { budget } = requestStateOf(loader, info);
  if (!isCounted) budget.addErrors(1, toError(error));
  if (!budget.isRefused) return failField(error);
  const refusal = budget.takeRefusal();
  return refusal || isNonNullType(info.returnType) ? failField(refusal ?? error) : null;
}

/** Calls `next` with a resolver's result, at once unless that is a promise. */
export function afterResolving(result: unknown, next: (value: unknown) => unknown): unknown {
  const isThenable =
    typeof (result as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
  return isThenable ? Promise.resolve(result).then(next) : next(result);
}
