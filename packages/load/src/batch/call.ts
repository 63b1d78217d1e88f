import type { FieldNode, GraphQLResolveInfo, ResponsePath } from 'graphql';
import { areEqual } from './are-equal.js';

/** One call of a resolver, less its parent. */
export interface Call {
  readonly typeName: string;
  readonly fieldName: string;
  readonly args: unknown;
  readonly context: unknown;
  readonly info: GraphQLResolveInfo;
}

const nodeIds = new WeakMap<FieldNode, number>();
let nextNodeId = 0;

export function isResolveInfo(value: unknown): value is GraphQLResolveInfo {
  return Array.isArray((value as Partial<GraphQLResolveInfo> | undefined)?.fieldNodes);
}

/**
 * An object that stands for one request, or for one event of a subscription.
 *
 * The context cannot: a server may share one, or have none. Nor can the query's nodes, which a
 * server caches. But executors coerce the variables into a new object for each request, even when
 * there are none. Yoga's keeps that object for all the events of a subscription, whose payloads may
 * be equal too, so there the path of the one root field stands for the event.
 */
export function executionOf(info: GraphQLResolveInfo): object {
  const { operation, path, variableValues } = info;
  if (String(operation.operation) !== 'subscription') return variableValues;
  const root = rootOf(path);
  // graphql-jit writes a whole new path, with no type names, for each call. It coerces the
  // variables again for each event.
  return root.typename === undefined ? variableValues : root;
}

/**
 * A name for the place in the query that a call answers. A response key is not enough: it can recur
 * under other parents with other arguments or subfields. The same nodes have the same key,
 * arguments and subfields wherever they are reached.
 */
export function placeOf({ typeName, info }: Call): string {
  return `${typeName} ${info.fieldNodes.map(idOf).join()}`;
}

/** A resolver that wraps ours may give each parent a context or arguments of its own. */
export function haveSameInputs(first: Call, second: Call): boolean {
  return Object.is(first.context, second.context) && areEqual(first.args, second.args);
}

function rootOf(path: ResponsePath): ResponsePath {
  return path.prev ? rootOf(path.prev) : path;
}

function idOf(node: FieldNode): number {
  const id = nodeIds.get(node) ?? nextNodeId++;
  nodeIds.set(node, id);
  return id;
}
