import { deepStrictEqual, strictEqual } from 'node:assert';
import { getNamedType, isAbstractType, isCompositeType, isUnionType } from 'graphql';
import type { GraphQLCompositeType, GraphQLSchema } from 'graphql';
import { merge } from '@graphql-selected/runtime';
import type { UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import { argsText } from './observe.js';
import type { Call, Result } from './observe.js';

// graphql 17 names the parent type: the executor an implementer, and an entry its interface.
const withoutParent = (message: string) => message.replace(/^Argument "\w+\./, 'Argument "');

export const callId = ({ key, name, args, error }: Call) =>
  `${key}: ${name} ${error ? withoutParent(error) : argsText(args)}`;

export function entryId(entry: UntypedEntry) {
  try {
    return `${entry.key}: ${entry.name} ${argsText(entry.args)}`;
  } catch (error) {
    return `${entry.key}: ${entry.name} ${withoutParent((error as Error).message)}`;
  }
}

export const sortedSet = (items: string[]) => [...new Set(items)].sort();

export const declares = (type: GraphQLCompositeType, name: string) =>
  name === '__typename' || (!isUnionType(type) && name in type.getFields());

/**
 * A selection of `type` must hold what was resolved on any of the results, and no more. When there
 * is one result and nothing was combined, the order and the nodes must be the executor's too.
 */
export function checkSelection(
  schema: GraphQLSchema,
  selection: UntypedSelection,
  type: GraphQLCompositeType,
  results: readonly Result[],
  isCombined = false,
) {
  const calls = results.flatMap(({ calls }) => calls).filter(({ name }) => declares(type, name));
  const isExact = !isCombined && !isAbstractType(type);
  const names = [...new Set(calls.map(({ name }) => name))];
  if (isExact) deepStrictEqual(Object.keys(selection), names);
  else deepStrictEqual(Object.keys(selection).sort(), [...names].sort());

  for (const name of names) {
    const entries = selection[name]!;
    const named = calls.filter((call) => call.name === name);
    const hasErrors = named.some(({ error }) => error);
    const ids = entries.map(entryId);
    if (isExact) deepStrictEqual(ids, named.map(callId));
    // Rejected arguments are never joined, so their entries may repeat.
    else
      deepStrictEqual(hasErrors ? sortedSet(ids) : [...ids].sort(), sortedSet(named.map(callId)));

    const definition = isUnionType(type) ? undefined : type.getFields()[name];
    const fieldType = getNamedType(definition?.type);
    for (const [index, entry] of entries.entries()) {
      const joined = named.filter((call) => callId(call) === ids[index]);
      strictEqual(entry.parentType, type.name);
      strictEqual(entry.alias ?? entry.name, entry.key);
      if (!definition || !fieldType || joined[0]!.error) continue;
      strictEqual(entry.definition, definition);
      strictEqual(entry.type, fieldType.name);
      strictEqual(entry.isList, String(definition.type).startsWith('['));
      const positions = (nodes: UntypedEntry['nodes']) => nodes.map((node) => `${node.loc!.start}`);
      const resolved = positions(joined.flatMap(({ info }) => info!.fieldNodes));
      if (isExact) {
        deepStrictEqual(positions(entry.nodes), resolved);
        deepStrictEqual(entry.args, joined[0]!.args);
      } else deepStrictEqual(positions(entry.nodes).sort(), sortedSet(resolved));

      if (!isCompositeType(fieldType)) strictEqual(entry.fields, undefined);
      else checkSelection(schema, entry.fields!, fieldType, beneath(joined), !isExact);
    }
    if (entries.length > 1 && isCompositeType(fieldType) && !hasErrors) {
      checkSelection(schema, merge(entries)!, fieldType, beneath(named), true);
    }
  }

  if (!isAbstractType(type)) return strictEqual(selection.$on, undefined);
  const possibleTypes = schema.getPossibleTypes(type);
  deepStrictEqual(Object.keys(selection.$on!), possibleTypes.map(String));
  for (const possible of possibleTypes) {
    const own = results.filter(({ __typename }) => __typename === possible.name);
    checkSelection(schema, selection.$on![possible.name]!, possible, own, isCombined);
  }
}

export const beneath = (calls: readonly Call[]) => calls.flatMap(({ results }) => results);
