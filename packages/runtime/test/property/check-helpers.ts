import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { getNamedType, isAbstractType, isCompositeType, isUnionType } from 'graphql';
import type { GraphQLCompositeType, GraphQLObjectType, GraphQLSchema } from 'graphql';
import {
  fieldMap,
  fieldPaths,
  find,
  has,
  perAlias,
  pickPaths,
  walk,
} from '@graphql-selected/runtime';
import type { FieldMap, OperationField, UntypedSelection } from '@graphql-selected/runtime';
import { beneath, callId, entryId, sortedSet } from './check-selection.js';
import type { Choices } from './choices.js';
import { argsText } from './observe.js';
import type { Call, Result } from './observe.js';

const callsOn = (results: readonly Result[]) => results.flatMap(({ calls }) => calls);

/** `has`, `find` and `pickPaths`, on a random path through the schema and on each start of it. */
export function checkPaths(
  choose: Choices,
  schema: GraphQLSchema,
  selection: UntypedSelection,
  start: GraphQLCompositeType,
  startResults: readonly Result[],
) {
  const segments: string[] = [];
  const asked: string[] = [];
  const selected: string[] = [];
  let type: unknown = start;
  let results = startResults;
  while (isCompositeType(type) && asked.length < 4) {
    const possibleTypes = isAbstractType(type) ? schema.getPossibleTypes(type) : [];
    if (possibleTypes.length && (isUnionType(type) || choose.chance(50))) {
      const possible = choose.pick(possibleTypes);
      // Without `$on`, the next segment may be selected for any possible type, or for none.
      if (choose.chance(25)) {
        const name = choose.pick(Object.keys(possible.getFields()));
        const isSelected = callsOn(results).some((call) => call.name === name);
        strictEqual(has(selection, [...segments, name].join('.')), isSelected);
      }
      segments.push('$on', possible.name);
      results = results.filter(({ __typename }) => __typename === possible.name);
      type = possible;
    }
    const fields = Object.values((type as GraphQLObjectType).getFields());
    const resolved = fields.filter(({ name }) => callsOn(results).some((c) => c.name === name));
    const field = choose.pick(resolved.length && !choose.chance(20) ? resolved : fields);
    segments.push(field.name);

    const path = segments.join('.');
    const calls = callsOn(results).filter(({ name }) => name === field.name);
    strictEqual(has(selection, path), calls.length > 0, path);
    deepStrictEqual(sortedSet(find(selection, path).map(entryId)), sortedSet(calls.map(callId)));
    asked.push(path);
    if (calls.length) selected.push(path);
    results = beneath(calls);
    type = getNamedType(field.type);
  }
  deepStrictEqual(pickPaths(selection, asked), selected);
  return asked;
}

/** `has` keeps its answers, so later requests ask what earlier ones did. */
export function checkPathsAgain(
  selection: UntypedSelection,
  paths: readonly string[],
  startResults: readonly Result[],
) {
  for (const path of paths) {
    let results = startResults;
    let calls: Call[] = [];
    for (const [, possible, field] of path.matchAll(/(?:\$on\.(\w+)\.)?(\w+)/g)) {
      const own = results.filter(({ __typename }) => !possible || __typename === possible);
      calls = callsOn(own).filter(({ name }) => name === field);
      results = beneath(calls);
    }
    strictEqual(has(selection, path), calls.length > 0, path);
  }
}

/** A path with no `$on`, as `fieldPaths` and `walk` give them, covers every possible type. */
function checkPlainPath(selection: UntypedSelection, path: string, start: readonly Result[]) {
  let results = start;
  let calls: Call[] = [];
  for (const field of path.split('.')) {
    calls = callsOn(results).filter(({ name }) => name === field);
    results = beneath(calls);
  }
  ok(has(selection, path), path);
  deepStrictEqual(sortedSet(find(selection, path).map(entryId)), sortedSet(calls.map(callId)));
}

export function checkProjections(
  selection: UntypedSelection,
  results: readonly Result[],
  depth: number,
) {
  const project = (parents: readonly Result[], level: number): FieldMap => {
    const calls = callsOn(parents).filter(({ name }) => name !== '__typename');
    return Object.fromEntries(
      calls.map(({ name }) => {
        const children = level < depth ? beneath(calls.filter((call) => call.name === name)) : [];
        const map = project(children, level + 1);
        return [name, Object.keys(map).length ? map : true];
      }),
    );
  };
  const paths = (map: FieldMap): string[] =>
    Object.entries(map).flatMap(([name, value]) =>
      value === true ? name : paths(value).map((rest) => `${name}.${rest}`),
    );
  const expected = project(results, 1);
  deepStrictEqual(fieldMap(selection, { depth }), expected);
  deepStrictEqual(fieldPaths(selection, { depth }).sort(), paths(expected).sort());
  for (const path of paths(expected)) checkPlainPath(selection, path, results);
}

/** Each resolved field, named by the keys and arguments that lead to it. */
function trails(results: readonly Result[], start = ''): string[] {
  return callsOn(results).flatMap((call) => {
    const trail = `${start}/${callId(call)}`;
    return [trail, ...trails(call.results, trail)];
  });
}

export function checkWalk(selection: UntypedSelection, results: readonly Result[]) {
  const visited: string[] = [];
  const paths = new Set<string>();
  walk(selection, {
    state: '',
    until: (entry, { state, path }) => {
      visited.push(`${state}/${entryId(entry)}`);
      paths.add(path);
    },
    next: (entry, { state }) => `${state}/${entryId(entry)}`,
  });
  deepStrictEqual(sortedSet(visited), sortedSet(trails(results)));
  for (const path of paths) checkPlainPath(selection, path, results);
}

export function checkOperationTree(schema: GraphQLSchema, fields: OperationField[], root: Result) {
  const fieldId = ({ alias, name, arguments: args }: OperationField) =>
    `${alias ?? name}: ${name} ${argsText(args ?? {})}`;
  const listed = (level: OperationField[], start: string): string[] =>
    level.flatMap((field) => {
      const trail = `${start}/${fieldId(field)}`;
      return [trail, ...listed(field.fields ?? [], trail)];
    });
  deepStrictEqual(sortedSet(listed(fields, '')), sortedSet(trails([root])));

  // Whatever was resolved on a type is listed under a condition which that type meets.
  const covers = (level: OperationField[], { __typename, calls }: Result) => {
    const meets = ({ fragmentType = __typename }: OperationField) => {
      const condition = schema.getType(fragmentType);
      const type = schema.getType(__typename) as GraphQLObjectType;
      return condition === type || (isAbstractType(condition) && schema.isSubType(condition, type));
    };
    for (const call of calls) {
      const found = level.filter((field) => fieldId(field) === callId(call) && meets(field));
      ok(found.length, `${__typename} ${callId(call)}`);
      const children = found.flatMap((field) => field.fields ?? []);
      for (const result of call.results) covers(children, result);
    }
  };
  covers(fields, root);
}

/** Called as the default resolver would call it, `perAlias` picks the entry of that very field. */
export function checkPerAlias(selection: UntypedSelection, results: readonly Result[]) {
  for (const call of callsOn(results) as Required<Call>[]) {
    if (!call.info || !selection[call.name]) continue;
    const pick = perAlias(selection[call.name], entryId);
    strictEqual(pick(call.args, undefined, call.info), callId(call));
  }
}
