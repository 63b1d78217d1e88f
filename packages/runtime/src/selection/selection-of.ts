import type { GraphQLResolveInfo } from 'graphql';
import { levelOf, viewOf } from '../plan/level.js';
import type { Level } from '../plan/level.js';
import type { OperationCache } from '../plan/operation-cache.js';
import { belongsTo, typeFacts, typeNamed } from '../plan/schema-facts.js';
import type { Accessor, UntypedSelection } from '../types.js';
import { requestOf } from './request-of.js';
import { createSelection } from './selection.js';

/**
 * What the client selected beneath the field that `info` describes, without generated types.
 *
 * @param typeName - The type to read it as: the field's own (the default), one of its possible
 * types, or an interface or union that it belongs to.
 *
 * @example
 * ```ts
 * const columns = Object.keys(selectionOf(info)); // ['id', 'total']
 * ```
 */
export function selectionOf(info: GraphQLResolveInfo, typeName?: string): UntypedSelection {
  const request = requestOf(info);
  const { fieldNodes, returnType } = info;
  const { latest } = request;
  if (latest) {
    if (
      latest.fieldNodes === fieldNodes &&
      latest.returnType === returnType &&
      latest.typeName === typeName
    ) {
      return latest.selection;
    }
    (request.earlier ??= new Map()).set(latest.level, latest.selection);
  }
  const level = levelBeneath(request.cache, info, typeName);
  const selection = request.earlier?.get(level) ?? createSelection(level, request);
  request.latest = { fieldNodes, returnType, typeName, level, selection };
  return selection;
}

/**
 * Makes the typed accessor for one GraphQL type. Generated code calls this; yours calls the result.
 *
 * @example
 * ```ts
 * export const selectOrder: Accessor<SelectedOrder> = accessor('Order');
 * ```
 */
export function accessor<Selection>(typeName: string): Accessor<Selection> {
  return (info) => selectionOf(info, typeName) as Selection;
}

function levelBeneath(
  cache: OperationCache,
  info: GraphQLResolveInfo,
  typeName: string | undefined,
): Level {
  const type = typeFacts(cache.facts, info.returnType);
  if (!type.possibleTypes) {
    throw misuse(info, 'which has no subfields: ask in a resolver that returns an object');
  }
  const { possible } = type;
  const sources = info.fieldNodes.map((node) => ({ node, type, possible }));
  const level = levelOf(cache, type, sources, false);
  if (typeName === undefined || typeName === type.name) return level;

  const asked = typeNamed(cache.facts, typeName);
  if (!asked) {
    throw new Error(`The schema has no type "${typeName}": check the name, or run codegen again.`);
  }
  if (!belongsTo(type, asked) && !(asked.isObject && belongsTo(asked, type))) {
    throw misuse(info, `not ${typeName}: use select.${type.name}(info)`);
  }
  return viewOf(level, asked);
}

function misuse({ parentType, fieldName, returnType }: GraphQLResolveInfo, rest: string): Error {
  return new Error(`${parentType.name}.${fieldName} returns ${String(returnType)}, ${rest}.`);
}
