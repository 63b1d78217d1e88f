import type { UntypedEntry } from '@graphql-selected/runtime';
import type { GraphQLFieldResolver, GraphQLResolveInfo } from 'graphql';
import { missingResolver } from './errors.js';

type Resolver = GraphQLFieldResolver<unknown, unknown>;
type Eventually<Value> = Value | Promise<Value>;

const watchedFields = new WeakSet<object>();
const batchedNodes = new WeakSet<object>();

/**
 * Fails for a field that has no resolver. Apollo Server, middleware and tracing plugins wrap the
 * default resolver of such a field in one of their own, and only a call tells that from a real one.
 * So a resolver is watched until it has given a result, and is then put back.
 */
export function requireResolver({ definition, parentType, name }: UntypedEntry): void {
  const { resolve } = definition;
  if (!resolve) throw missingResolver(parentType, name);
  if (watchedFields.has(definition)) return;
  watchedFields.add(definition);

  let verdict: Eventually<boolean> | undefined;
  const watch: Resolver = (parent, args, context, info) =>
    after(resolve(parent, args, context, info), (result) => {
      // An access rule may answer so, without reaching what it wraps.
      if (result === null || result instanceof Error) return result;
      verdict ??=
        !batchedNodes.has(info.fieldNodes) &&
        isPropertyOf(Object(parent) as object, name, result) &&
        actsAsDefault(Object(parent) as object, name, (row) => resolve(row, args, context, info));
      return after(verdict, (isDefault) => {
        if (isDefault) throw missingResolver(parentType, name);
        if (definition.resolve === watch) definition.resolve = resolve;
        return result;
      });
    });
  // A frozen schema refuses, and is left as it is.
  Reflect.set(definition, 'resolve', watch);
}

/** `batch` tells that it has answered, so that no second call has to find that out. */
export function noteBatched({ fieldNodes }: GraphQLResolveInfo): void {
  batchedNodes.add(fieldNodes);
}

/** It calls no inherited getter, which may run a query, as TypeORM's lazy relations do. */
function isPropertyOf(parent: object, name: string, value: unknown): boolean {
  if (Object.hasOwn(parent, name)) return Reflect.get(parent, name) === value;
  return value === undefined && !(name in parent);
}

/** The default resolver is the one that calls a parent's method of the field's name. */
function actsAsDefault(
  parent: object,
  name: string,
  resolveOn: (parent: object) => unknown,
): Eventually<boolean> {
  let wasCalled = false;
  const method = (): void => void (wasCalled = true);
  const probe = Object.create(parent, { [name]: { value: method } }) as object;
  const tell = (): boolean => wasCalled;
  // A real resolver may choke on the method, which also tells.
  try {
    const result = resolveOn(probe);
    return result instanceof Promise ? result.then(tell, tell) : tell();
  } catch {
    return tell();
  }
}

/** Stays synchronous where it can, as `executeSync` needs. */
function after<Value, Result>(
  value: Eventually<Value>,
  next: (value: Value) => Eventually<Result>,
): Eventually<Result> {
  return value instanceof Promise ? value.then(next) : next(value);
}
