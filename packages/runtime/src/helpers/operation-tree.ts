import type { DirectiveNode, FieldNode, GraphQLObjectType, GraphQLResolveInfo } from 'graphql';
import { argumentsReader } from '../arguments/read-arguments.js';
import { sizeGuard } from '../base/size-guard.js';
import type { SizeLimits } from '../base/size-guard.js';
import { childLevelOf, levelOfNodes } from '../cache/levels.js';
import { argumentsOf, planFor } from '../cache/plans.js';
import { requestOf } from '../cache/request.js';
import type { RunningRequest } from '../cache/request.js';
import type { Level, PlannedField } from '../cache/structure.js';
import { checkInfo } from '../selection/check-info.js';
import { withEveryField } from './listings.js';

/** A whole operation as plain data. */
export interface OperationTree {
  operation: 'query' | 'mutation' | 'subscription';
  fields: OperationField[];
}

/** A field of an `OperationTree`. Properties that do not apply are absent. */
export interface OperationField {
  name: string;
  alias?: string;
  /** Coerced, like an entry's `args`. */
  arguments?: Record<string, unknown>;
  /** The directives on any of the field's AST nodes, in query order. */
  directives?: OperationDirective[];
  /** The type condition, where it narrows an interface or union. */
  fragmentType?: string;
  /** The dotted field names from the operation's root, or with `pathsByAlias` the response keys. */
  path?: string;
  /** The field's type as text, such as `[User!]!`. */
  returnType?: string;
  fields?: OperationField[];
}

/** A directive on an `OperationField`. */
export interface OperationDirective {
  name: string;
  /** Coerced, like an entry's `args`. Absent if the directive has none. */
  arguments?: Record<string, unknown>;
}

/** Options of `operationTree`. */
export interface OperationTreeOptions extends SizeLimits {
  /** Adds `path` to each field. */
  readonly includeFieldPath?: boolean | undefined;
  /** Adds `path` to each field, with each alias in place of the field's name. */
  readonly pathsByAlias?: boolean | undefined;
  /** Adds `directives` to each field. */
  readonly includeDirectives?: boolean | undefined;
  /** Adds `returnType` to each field. */
  readonly includeReturnTypes?: boolean | undefined;
}

/**
 * Returns the whole operation, from its root, as plain data. Fragments are expanded, skipped fields
 * are left out, and arguments are coerced.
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
  checkInfo(info);
  const request = requestOf(info);
  const count = sizeGuard(options);
  const { includeFieldPath, pathsByAlias, includeDirectives, includeReturnTypes } = options;

  const describe = (level: Level, start: string, depth: number): OperationField[] =>
    planFor(withEveryField(level), request).fields.map((field) => {
      count(depth);
      const { alias, variant } = field;
      const path = start + (pathsByAlias && alias ? alias : variant.name);
      const args = argumentsOf(field, request);
      const directives = includeDirectives ? directivesOf(field, request) : [];
      const child = childLevelOf(field);

      const described: OperationField = { name: variant.name };
      if (alias) described.alias = alias;
      if (Object.keys(args).length > 0) described.arguments = { ...args };
      if (directives.length > 0) described.directives = directives;
      if (variant.parentType !== level.type) described.fragmentType = variant.parentType.name;
      if (includeFieldPath || pathsByAlias) described.path = path;
      if (includeReturnTypes) described.returnType = String(variant.definition.type);
      if (child) described.fields = describe(child, `${path}.`, depth + 1);
      return described;
    });

  const { operation, schema } = info;
  const rootType = schema.getRootType(operation.operation) as GraphQLObjectType;
  // An operation node can act as a field node here: only its selection set and directives are read.
  const root = levelOfNodes(request.cache, rootType, [operation as unknown as FieldNode]);
  return { operation: operation.operation, fields: describe(root, '', 1) };
}

function directivesOf({ parts }: PlannedField, request: RunningRequest): OperationDirective[] {
  const nodes = new Set<DirectiveNode>(parts.flatMap(({ node }) => node.directives ?? []));
  return [...nodes].map((node) => {
    const name = node.name.value;
    const declared = request.cache.schemaFacts.schema.getDirective(name)?.args ?? [];
    const args = argumentsReader(declared, node)(request.variables);
    return Object.keys(args).length > 0 ? { name, arguments: { ...args } } : { name };
  });
}
