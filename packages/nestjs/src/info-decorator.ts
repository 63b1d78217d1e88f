import { selectionOf } from '@graphql-selected/runtime';
import type { UntypedSelection } from '@graphql-selected/runtime';
import { createParamDecorator } from '@nestjs/common';
import type { ExecutionContext } from '@nestjs/common';
import type { GraphQLResolveInfo } from 'graphql';

type Read<Value> = (info: GraphQLResolveInfo) => Value;

/** A parameter decorator whose value is read from the resolver's `info`. */
export function infoDecorator(name: string, read: Read<unknown>): ParameterDecorator {
  return createParamDecorator((_data: unknown, context: ExecutionContext) => {
    // Not always the fourth argument: `__resolveReference` and `__resolveType` get no `args`.
    const info = context.getArgs<unknown[]>().findLast(isInfo);
    if (info) return read(info);
    const handler = `${context.getClass().name}.${context.getHandler().name}`;
    throw new Error(`@${name}() is for GraphQL resolvers: remove it from ${handler}.`);
  })();
}

/** The selection beneath the resolver's field; `undefined` if it returns a scalar or an enum. */
export function selectionBeneath(info: GraphQLResolveInfo): UntypedSelection | undefined {
  return info.fieldNodes[0]?.selectionSet && selectionOf(info);
}

/** A field resolver under a list runs for each row, and all the rows share one selection. */
export function oncePerSelection<Value>(read: Read<Value>): Read<Value> {
  const values = new WeakMap<UntypedSelection, Value>();
  return (info) => {
    const selection = selectionBeneath(info);
    if (!selection) return read(info);
    let value = values.get(selection);
    if (value === undefined) values.set(selection, (value = read(info)));
    return value;
  };
}

function isInfo(value: unknown): value is GraphQLResolveInfo {
  return Array.isArray((value as Partial<GraphQLResolveInfo> | null | undefined)?.fieldNodes);
}
