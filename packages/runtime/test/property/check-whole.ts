// `checkSelection` has held the selection to the executor, so these may hold a helper to the selection.
import { deepStrictEqual, strictEqual, throws } from 'node:assert';
import { only, selectionKey, selectionShape, snapshot } from '@graphql-selected/runtime';
import type { UntypedSelection } from '@graphql-selected/runtime';
import type { GraphQLCompositeType, GraphQLSchema } from 'graphql';
import { beneath, checkSelection, sortedSet } from './check-selection.js';
import { argsText } from './observe.js';
import type { Result } from './observe.js';

export function checkOnly(
  schema: GraphQLSchema,
  selection: UntypedSelection,
  results: readonly Result[],
) {
  for (const name of Object.keys(selection)) {
    const calls = results.flatMap(({ calls }) => calls).filter((call) => call.name === name);
    const distinctArgs = sortedSet(calls.map(({ args }) => argsText(args)));
    if (distinctArgs.length > 1) {
      throws(() => only(selection[name]), /different arguments/);
      continue;
    }
    const { args, fields, type } = only(selection[name]!);
    strictEqual(argsText(args), distinctArgs[0]);
    if (!fields) continue;
    checkSelection(schema, fields, schema.getType(type) as never, beneath(calls), true);
  }
}

/** `earlier` has what each key and JSON stood for, on any request of the document. */
export function checkSnapshotAndKey(
  selection: UntypedSelection,
  type: GraphQLCompositeType,
  earlier: Map<string, string>,
) {
  const contents = `${type.name} ${argsText(readAll(selection))}`;
  const data = snapshot(selection);
  strictEqual(`${type.name} ${argsText(data)}`, contents);
  deepStrictEqual(Object.keys(data), [
    ...Object.keys(selection),
    ...(selection.$on ? ['$on'] : []),
  ]);

  // Inside a JSON scalar's literal, graphql 16 gives an absent `$toString` the function of that name.
  if (contents.includes('[native code]'))
    return throws(() => selectionKey(selection), /cannot read/);

  const [key, json] = [selectionKey(selection), JSON.stringify(selection)];
  for (const text of [key, json]) {
    strictEqual(earlier.get(text) ?? contents, contents, text);
    earlier.set(text, contents);
  }
  // The key lets one possible type stand in for others, while JSON reads each.
  strictEqual(withoutArguments(key), withoutArguments(JSON.parse(json)));
}

/** `earlier` has the paths that each shape stood for, on any request of the document. */
export function checkShape(selection: UntypedSelection, earlier: Map<object, string[]>) {
  const shape = selectionShape(selection);
  const paths = sortedSet(keyPaths(selection));
  deepStrictEqual(earlier.get(shape) ?? paths, paths);
  earlier.set(shape, paths);
}

function keyPaths(selection: UntypedSelection): string[] {
  const entries = Object.keys(selection).flatMap((name) => selection[name]!);
  const steps = [
    ...entries.map(({ key, name, fields }) => [`${key}:${name}`, fields] as const),
    ...Object.entries(selection.$on ?? {}),
  ];
  return steps.flatMap(([step, fields]) => [
    step,
    ...(fields ? keyPaths(fields) : []).map((path) => `${step}.${path}`),
  ]);
}

/** The text without its arguments, which the key spells by type. */
function withoutArguments(text: string) {
  return text.replace(/Date\([^)]*\)/g, '').replace(/\([^)]*\)/g, '');
}

function readAll(selection: UntypedSelection): object {
  const fields = Object.keys(selection).map((name) => [
    name,
    selection[name]!.map(({ key, args, fields }) => ({
      key,
      args,
      ...(fields && { fields: readAll(fields) }),
    })),
  ]);
  const types = Object.entries(selection.$on ?? {}).map(([name, own]) => [name, readAll(own)]);
  return Object.fromEntries(
    selection.$on ? [...fields, ['$on', Object.fromEntries(types)]] : fields,
  );
}
