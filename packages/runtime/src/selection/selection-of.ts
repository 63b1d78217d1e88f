import type { GraphQLResolveInfo } from 'graphql';
import { levelOf } from '../plan/level.js';
import { belongsTo, typeFacts, typeNamed } from '../plan/schema-facts.js';
import type { SelectionOf } from '../selection-info.js';
import type { UntypedSelection } from '../types.js';
import { requestOf } from './request-of.js';
import { selectionFor } from './selection.js';

/**
 * What the client selected beneath the field that `info` describes. It is typed where `info`
 * comes from `WithSelections`.
 *
 * @param typeName - The type to read it as: the field's own (the default), one of its possible
 * types, or an interface or union that it belongs to.
 *
 * @example
 * ```ts
 * const columns = Object.keys(selectionOf(info)); // ['id', 'total']
 * ```
 */
export function selectionOf<Info extends GraphQLResolveInfo>(info: Info): SelectionOf<Info>;
export function selectionOf(info: GraphQLResolveInfo, typeName?: string): UntypedSelection;
export function selectionOf(info: GraphQLResolveInfo, typeName?: string): UntypedSelection {
  const request = requestOf(info);
  const { cache } = request;
  const type = typeFacts(cache.facts, info.returnType);
  if (!type.possibleTypes) {
    throw misuse(info, 'which has no subfields: remove the call');
  }
  const asked = typeName && typeName !== type.name ? typeNamed(cache.facts, typeName) : type;
  if (!asked) throw new Error(`The schema has no type "${typeName}": run codegen again.`);
  if (!belongsTo(type, asked) && !(asked.isObject && belongsTo(asked, type))) {
    throw misuse(info, `not ${typeName}: use select.${type.name}(info)`);
  }
  const sources = info.fieldNodes.map((node) => ({ node, type, returns: type.possible }));
  return selectionFor(levelOf(cache, asked, sources, false), request);
}

function misuse({ parentType, fieldName, returnType }: GraphQLResolveInfo, rest: string): Error {
  return new Error(`${parentType.name}.${fieldName} returns ${String(returnType)}, ${rest}.`);
}
