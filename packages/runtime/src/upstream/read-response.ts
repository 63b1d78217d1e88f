// A response has each value under its alias, and a default resolver looks for it under the field's
// name. Where aliases differ, that property is a function, which a default resolver calls.
import * as graphql from 'graphql';
import type { FieldNode, GraphQLOutputType, GraphQLResolveInfo } from 'graphql';
import { groupBy } from '../base/group-by.js';
import type { UntypedEntry, UntypedSelection } from '../types.js';
import type { OwnNames } from './write-selections.js';

/**
 * One of the `errors` of a GraphQL response.
 *
 * @example
 * ```ts
 * const { data, errors } = (await response.json()) as { data: unknown; errors?: UpstreamError[] };
 * ```
 */
export interface UpstreamError {
  readonly message: string;
  readonly path?: ResponsePath | undefined;
  readonly extensions?: Readonly<Record<string, unknown>> | undefined;
}

type ResponsePath = readonly (string | number)[];
type Values = Record<string, unknown>;

export interface Forwarded {
  readonly info: GraphQLResolveInfo;
  readonly field: string;
  readonly selection: UntypedSelection | undefined;
  readonly names: OwnNames;
}

/** Where a value stands in the response. */
interface Place {
  readonly type: GraphQLOutputType;
  readonly selection: UntypedSelection | undefined;
  readonly nodes: readonly FieldNode[] | undefined;
  /** Those at or beneath it. */
  readonly errors: readonly UpstreamError[];
  /** The length of its path in the other service's response. */
  readonly depth: number;
}

const errorsByKey = new WeakMap<Place['errors'], ReadonlyMap<unknown, UpstreamError[]>>();
const entriesByKey = new WeakMap<UntypedSelection, Map<string, UntypedEntry>>();

export function readResponse(
  forwarded: Forwarded,
  data: unknown,
  errors: readonly UpstreamError[],
): unknown {
  const { info, field, selection } = forwarded;
  const hasField = typeof data === 'object' && data !== null && Object.hasOwn(data, field);
  if (!hasField && !errors.length) {
    throw new TypeError(
      `read() found no "${field}". Pass it the response's data, and its errors as the second argument.`,
    );
  }
  const own = hasField ? errors.filter(({ path }) => path?.[0] === field) : errors;
  const place = { type: info.returnType, selection, nodes: info.fieldNodes, errors: own, depth: 1 };
  const value = readValue(forwarded, hasField ? (data as Values)[field] : null, place);
  if (value instanceof graphql.GraphQLError) throw value;
  return value;
}

function readValue(forwarded: Forwarded, value: unknown, place: Place): unknown {
  if (value === null || value === undefined) return errorAt(forwarded, place);
  const type = graphql.getNullableType(place.type);
  if (graphql.isListType(type)) {
    if (!Array.isArray(value)) return value;
    return value.map((item, index) =>
      readValue(forwarded, item, { ...into(place, index), type: type.ofType }),
    );
  }
  if (!graphql.isLeafType(type)) return readObject(forwarded, value as Values, place);
  // The gateway serializes each value again, so it needs the form that its own resolvers return.
  return graphql.isSpecifiedScalarType(type) ? value : type.parseValue(value);
}

function readObject(forwarded: Forwarded, object: Values, place: Place): Values {
  const { typename, added } = forwarded.names;
  const typeName = object[typename] as string | undefined;
  const { $on } = place.selection ?? {};
  const entries = keyEntries($on ? $on[typeName ?? ''] : place.selection);
  const result: Values = typeName ? { __typename: typeName } : {};
  const byName = new Map<string, Map<string, unknown>>();

  for (const [key, given] of Object.entries(object)) {
    const entry = entries?.get(key);
    const definition = entry?.definition ?? added.get(key);
    if (!definition) continue;
    const value = readValue(forwarded, given, {
      ...into(place, key),
      type: definition.type,
      selection: entry?.fields,
      nodes: entry?.nodes,
    });
    // An error belongs to the response only where the client has selected the field.
    const shown = !entry && value instanceof Error ? null : value;
    byName.set(
      definition.name,
      (byName.get(definition.name) ?? new Map<string, unknown>()).set(key, shown),
    );
  }
  for (const [name, values] of byName) result[name] = propertyFor(name, values);
  return result;
}

function propertyFor(name: string, values: ReadonlyMap<string, unknown>): unknown {
  const [first, ...others] = values.values();
  if (others.every((other) => isSameValue(first, other))) return first;
  if (name === 'then') {
    throw new graphql.GraphQLError(
      'A forwarded field named "then" cannot have aliases that differ: select it once.',
    );
  }
  return (_args: unknown, _context: unknown, { path }: GraphQLResolveInfo): unknown =>
    values.get(String(path.key));
}

/** Equal scalars stay a plain property, so that the gateway's own resolvers can read an added key. */
function isSameValue(one: unknown, other: unknown): boolean {
  if (Array.isArray(one) && Array.isArray(other)) {
    return (
      one.length === other.length && one.every((item, index) => isSameValue(item, other[index]))
    );
  }
  return one instanceof Date && other instanceof Date ? +one === +other : one === other;
}

/**
 * The error that made this place null, if any. The executor reports an error that a resolver returns,
 * and keeps its path, which is deeper if a non-null field has passed the null up.
 */
function errorAt(
  { info, names }: Forwarded,
  { errors, nodes, depth }: Place,
): graphql.GraphQLError | null {
  const error = errors.find(({ path }) => !path || path.length === depth) ?? errors.at(-1);
  if (!error) return null;
  const { message, extensions = {}, path = [] } = error;
  const inner = path.slice(1).map((key) => names.added.get(String(key))?.name ?? key);
  const own = { extensions, path: [...graphql.responsePathAsArray(info.path), ...inner] };
  return new graphql.GraphQLError(message, nodes && path.length <= depth ? { ...own, nodes } : own);
}

function into(place: Place, key: string | number): Place {
  const { errors, depth } = place;
  return {
    ...place,
    errors: errors.length ? (groupErrors(errors, depth).get(key) ?? []) : errors,
    depth: depth + 1,
  };
}

/** Grouped once for all the items of a list, each of which may have an error. */
function groupErrors(
  errors: Place['errors'],
  depth: number,
): ReadonlyMap<unknown, UpstreamError[]> {
  const groups = errorsByKey.get(errors) ?? groupBy(errors, ({ path }) => path?.[depth]);
  errorsByKey.set(errors, groups);
  return groups;
}

function keyEntries(
  selection: UntypedSelection | undefined,
): Map<string, UntypedEntry> | undefined {
  if (!selection) return undefined;
  let byKey = entriesByKey.get(selection);
  if (!byKey) {
    byKey = new Map(
      Object.keys(selection)
        .flatMap((name) => selection[name] ?? [])
        .map((entry) => [entry.key, entry]),
    );
    entriesByKey.set(selection, byKey);
  }
  return byKey;
}
