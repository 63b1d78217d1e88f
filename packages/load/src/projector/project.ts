import type { UntypedSelection } from '@graphql-selected/runtime';
import type { GraphQLResolveInfo } from 'graphql';
import { addSelection } from './decide.js';
import { wrongType } from './errors.js';
import type { RowSet, Projection } from './row-set.js';
import type { FindType, MappedType } from './mapping.js';
import { areRelated, resolveColumns } from '../model/model.js';
import type { NeedsCache } from './needs-cache.js';
import { addColumns, createNeeds } from './needs.js';
import type { Needs } from './needs.js';
import { isInfo, readInput } from './input.js';
import type { ProjectorCall, ProjectorInput } from './input.js';

/** Decides what to load for the rows that one call of `project.<Type>` stands for. */
export function project(
  projection: Projection,
  cache: NeedsCache,
  type: MappedType,
  input: ProjectorInput,
  extraColumns: readonly string[] | undefined,
): Needs {
  const call = readInput(input, type);
  const needs = cache.get(call, () => decide(projection, call));
  if (isInfo(input)) addParentJoinColumns(projection.findType, needs, input);
  if (extraColumns) {
    addColumns(needs, resolveColumns(type.model, extraColumns, `project.${type.name}()`));
  }
  return needs;
}

function decide(projection: Projection, call: ProjectorCall): Needs {
  const { type, selection, actualName, schemaType } = call;
  const needs = createNeeds(type.model);
  const rowSet = { projection, needs, typeName: type.name, type, schemaType, depth: 0 };
  addRoot(rowSet, selection, actualName);
  return needs;
}

function addRoot(
  rowSet: RowSet,
  selection: UntypedSelection | undefined,
  actualName?: string,
): void {
  const { typeName, needs, projection } = rowSet;
  if (!selection || actualName === typeName) return addSelection(rowSet, selection);

  const found = actualName === undefined ? undefined : projection.findType(actualName);
  const actual = found && areRelated(found.model, needs.model) ? found : undefined;
  const narrowed = selection.$on?.[typeName];
  if (narrowed && actualName === '_Entity') {
    // Federation puts `__typename` on each entity itself, so nothing has to tell them apart.
    addSelection(rowSet, narrowed);
  } else if (narrowed) {
    const abstract = { ...rowSet, typeName: actualName ?? typeName, type: actual };
    addSelection(abstract, selection, { [typeName]: narrowed });
  } else if (actual) {
    addSelection(rowSet, selection, selection.$on ?? { [actual.name]: selection });
  } else if (actualName === undefined) {
    addSelection(rowSet, selection);
  } else {
    throw wrongType(typeName, actualName);
  }
}

/** A resolver that loads for many parents at once needs these to give each parent its own rows. */
function addParentJoinColumns(findType: FindType, needs: Needs, info: GraphQLResolveInfo): void {
  const parent = findType(info.parentType.name);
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
