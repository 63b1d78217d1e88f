import type { GraphQLResolveInfo } from 'graphql';
import { levelOfNodes, viewAsType } from '../cache/levels.js';
import { requestOf } from '../cache/request.js';
import { belongsTo, typeNamed } from '../schema/type-facts.js';
import type { TypeFacts } from '../schema/facts.js';
import { NO_TYPES } from '../schema/type-set.js';
import type { SelectionOf } from '../selection-info.js';
import type { UntypedSelection } from '../types.js';
import { checkInfo, whatIsWrong } from './check-info.js';
import { selectionFor } from './selection.js';

/**
 * Returns what the client selected beneath the resolver's field. The result is typed if the
 * resolver is typed with `WithSelections`.
 *
 * @example
 * ```ts
 * const columns = Object.keys(selectionOf(info)); // ['id', 'total']
 * ```
 */
export function selectionOf<Info extends GraphQLResolveInfo>(info: Info): SelectionOf<Info>;
/**
 * Returns what the client selected beneath the resolver's field, for one type. The result is
 * untyped: `select.<Type>(info)` is the typed form.
 *
 * @param typeName - The field's type, or any type that shares a possible type with it.
 *
 * @example
 * ```ts
 * const columns = Object.keys(selectionOf(info, 'CardPayment')); // ['amount', 'last4']
 * ```
 */
export function selectionOf(info: GraphQLResolveInfo, typeName?: string): UntypedSelection;
export function selectionOf(info: GraphQLResolveInfo, typeName?: string): UntypedSelection {
  checkInfo(info);
  if (!info.returnType) throw new TypeError(whatIsWrong(info));
  const request = requestOf(info);
  const level = levelOfNodes(request.cache, info.returnType, info.fieldNodes);
  const { type } = level;
  if (!type.isComposite) throw misuse(info, 'which has no subfields: remove the call');

  if (!typeName || typeName === type.name) return selectionFor(level, request);
  return selectionFor(viewAsType(level, relatedType(info, type, typeName)), request);
}

function relatedType(info: GraphQLResolveInfo, type: TypeFacts, typeName: string): TypeFacts {
  const asked = typeNamed(type.schemaFacts, typeName);
  if (!asked) throw new Error(`The schema has no type "${typeName}": run codegen again.`);
  if ((asked.possibleTypes & type.possibleTypes) === NO_TYPES && !belongsTo(type, asked)) {
    throw misuse(info, `not ${typeName}: use select.${type.name}(info)`);
  }
  return asked;
}

function misuse({ parentType, fieldName, returnType }: GraphQLResolveInfo, rest: string): Error {
  return new Error(`${String(parentType)}.${fieldName} returns ${String(returnType)}, ${rest}.`);
}
