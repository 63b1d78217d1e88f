import { merge, selectionOf } from '@graphql-selected/runtime';
import type { UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import type { GraphQLNamedType, GraphQLResolveInfo } from 'graphql';
import { addSelection } from './decide.js';
import { wrongType } from './errors.js';
import { namedType } from './graphql-types.js';
import type { Level, Projection } from './level.js';
import type { MappedType } from './mapping.js';
import { areRelated, resolveColumns } from './model.js';
import { addColumns, createNeeds } from './needs.js';
import type { Needs } from './needs.js';

/** What `project.<Type>` takes, without generated types. */
export type Source = GraphQLResolveInfo | UntypedSelection | readonly UntypedEntry[] | undefined;

/** Decides what to load for the rows that one call of `project.<Type>` stands for. */
export function project(
  projection: Projection,
  type: MappedType,
  source: Source,
  extraColumns: readonly string[] | undefined,
): Needs {
  const needs = createNeeds(type.model);
  const returned = typeReturnedBy(source);
  const level: Level = {
    projection,
    needs,
    typeName: type.name,
    type,
    schemaType: returned,
    depth: 0,
  };
  if (source === undefined) {
    addSelection(level, undefined);
  } else if (isEntries(source)) {
    addRoot(level, merge(source), returned?.name);
  } else if (isInfo(source)) {
    if (hasInterface(returned, type.name)) addSelection(level, selectionOf(source, type.name));
    else addRoot(level, selectionOf(source), returned?.name);
    addLinksToParent(level, source);
  } else if (isSelection(source)) {
    const [firstField = ''] = Object.keys(source);
    addRoot(level, source, source[firstField]?.[0].parentType);
  } else {
    throw new TypeError(
      `project.${type.name}() takes info (the resolver's fourth argument), a selection, entries or undefined.`,
    );
  }
  if (extraColumns) {
    addColumns(needs, resolveColumns(type.model, extraColumns, `project.${type.name}()`));
  }
  return needs;
}

/** `actualName` is the selection's own type, which an empty selection does not tell. */
function addRoot(level: Level, selection: UntypedSelection | undefined, actualName?: string): void {
  const { typeName, needs, projection } = level;
  if (!selection || actualName === typeName) return addSelection(level, selection);

  const found = actualName === undefined ? undefined : projection.findType(actualName);
  const actual = found && areRelated(found.model, needs.model) ? found : undefined;
  const narrowed = selection.$on?.[typeName];
  if (narrowed && actualName === '_Entity') {
    // Federation puts `__typename` on each entity itself, so nothing has to tell them apart.
    addSelection(level, narrowed);
  } else if (narrowed) {
    const abstract = { ...level, typeName: actualName ?? typeName, type: actual };
    addSelection(abstract, selection, { [typeName]: narrowed });
  } else if (actual) {
    addSelection(level, selection, selection.$on ?? { [actual.name]: selection });
  } else if (actualName === undefined) {
    addSelection(level, selection);
  } else {
    throw wrongType(typeName, actualName);
  }
}

/** A resolver that loads for many parents at once needs these to give each parent its own rows. */
function addLinksToParent({ projection, needs }: Level, info: GraphQLResolveInfo): void {
  const parent = projection.findType(info.parentType.name);
  if (!parent) return;

  const relation =
    parent.fields.get(info.fieldName)?.relations.at(-1) ??
    parent.model.relations.get(info.fieldName);
  // If the field names no relation, it may follow any that joins the two models.
  for (const { target, to } of relation ? [relation] : parent.model.relations.values()) {
    if (areRelated(target, needs.model)) addColumns(needs, to);
  }
  if (relation) return;
  for (const { target, from } of needs.model.relations.values()) {
    if (areRelated(target, parent.model)) addColumns(needs, from);
  }
}

function typeReturnedBy(source: Source): GraphQLNamedType | undefined {
  if (isInfo(source)) return namedType(source.returnType);
  const definition = isEntries(source) ? source[0]?.definition : undefined;
  return definition && namedType(definition.type);
}

function hasInterface(type: GraphQLNamedType | undefined, interfaceName: string): boolean {
  if (!type || type.name === interfaceName || !('getInterfaces' in type)) return false;
  return type.getInterfaces().some(({ name }) => name === interfaceName);
}

function isEntries(source: Source): source is readonly UntypedEntry[] {
  return Array.isArray(source);
}

/** A selection may have a field of this name, but never a string in it. */
function isInfo(source: unknown): source is GraphQLResolveInfo {
  return typeof (source as Partial<GraphQLResolveInfo> | null)?.fieldName === 'string';
}

function isSelection(source: unknown): source is UntypedSelection {
  return typeof source === 'object' && source !== null && '$on' in source;
}
