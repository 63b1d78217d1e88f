import type { FieldNode, GraphQLObjectType, GraphQLResolveInfo } from 'graphql';
import { readArguments } from '../plan/arguments.js';
import { levelOf } from '../plan/level.js';
import type { Level } from '../plan/level.js';
import { childLevel } from '../plan/planned-field.js';
import { typeFacts } from '../plan/schema-facts.js';
import { requestOf } from '../selection/request-of.js';
import { everyField } from './levels.js';
import { sizeGuard } from './size-guard.js';
import type { SizeLimits } from './size-guard.js';

/** A whole operation as plain data. */
export interface OperationTree {
  operation: 'query' | 'mutation' | 'subscription';
  fields: OperationField[];
}

/** A field of an `OperationTree`. Parts that it does not have are left out. */
export interface OperationField {
  name: string;
  alias?: string;
  /** Coerced, like an entry's `args`. */
  arguments?: Record<string, unknown>;
  /** The type condition, where it narrows an interface or union. */
  fragmentType?: string;
  /** The dotted field names from the operation's root. */
  path?: string;
  /** Such as `[User!]!`. */
  returnType?: string;
  fields?: OperationField[];
}

/** Options of `operationTree`. */
export interface OperationTreeOptions extends SizeLimits {
  /** Gives each field its `path`. */
  readonly includeFieldPath?: boolean | undefined;
  /** Gives each field its `returnType`. */
  readonly includeReturnTypes?: boolean | undefined;
}

/**
 * The whole operation, from its root, as plain data: fragments expanded, skipped fields left out
 * and arguments coerced.
 *
 * @example
 * ```ts
 * operationTree(info);
 * // { operation: 'query', fields: [{ name: 'order', arguments: { id: '1' }, fields: [{ name: 'id' }] }] }
 * ```
 */
export function operationTree(
  info: GraphQLResolveInfo,
  options: OperationTreeOptions = {},
): OperationTree {
  const request = requestOf(info);
  const count = sizeGuard(options);

  const describe = (level: Level, start: string, depth: number): OperationField[] =>
    everyField(level, request).map((field) => {
      count(depth);
      const { alias, facts } = field;
      const { name } = facts;
      const args = readArguments(field, request);
      const child = field.type && childLevel(field);
      const described: OperationField = { name };
      if (alias) described.alias = alias;
      if (Object.keys(args).length) described.arguments = { ...args };
      if (facts.parent !== level.type) described.fragmentType = facts.parent.name;
      if (options.includeFieldPath) described.path = start + name;
      if (options.includeReturnTypes) described.returnType = String(facts.definition.type);
      if (child) described.fields = describe(child, `${start}${name}.`, depth + 1);
      return described;
    });

  const { operation, schema } = info;
  const rootType = schema.getRootType(operation.operation) as GraphQLObjectType;
  const type = typeFacts(request.cache.facts, rootType);
  // An operation has all that a level reads of a field node: a selection set and directives.
  const source = { node: operation as unknown as FieldNode, type, returns: type.possible };
  const root = levelOf(request.cache, type, [source], false);
  return { operation: operation.operation, fields: describe(root, '', 1) };
}
