import type { FieldNode, GraphQLResolveInfo } from 'graphql';
import { areEqual } from './are-equal.js';

/** One call of a resolver, without its parent. */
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

function idOf(node: FieldNode): number {
  const id = nodeIds.get(node) ?? nextNodeId++;
  nodeIds.set(node, id);
  return id;
}
