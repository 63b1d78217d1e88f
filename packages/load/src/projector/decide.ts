import { merge } from '@graphql-selected/runtime';
import type { UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import { missingResolver, undeclaredField, undeclaredTypename, wrongModel } from './errors.js';
import { hasIsTypeOf } from './graphql-types.js';
import { addBranch, inheritedBy, keyOf } from './row-set.js';
import type { Branch, FieldEntries, RowSet } from './row-set.js';
import { fits } from './mapping.js';
import type { MappedType } from './mapping.js';
import { areRelated } from '../model/model.js';
import type { ColumnPath, FieldRule, Relation } from '../model/model.js';
import { addColumns, addEveryColumn, addRelation, ensureColumn } from './needs.js';

/** A few aliases are quicker to read one by one. Merging more keeps their number from doubling. */
const MAX_ALIASES_APART = 4;

/**
 * Adds to the row set's needs all that the resolvers of the selection will read. A caller who knows
 * the rows' own type passes it alone in `possibleTypes`.
 */
export function addSelection(
  rowSet: RowSet,
  selection: UntypedSelection | undefined,
  possibleTypes = selection?.$on,
): void {
  const branches: Branch[] = [];
  addColumns(rowSet.needs, keyOf(rowSet));
  if (selection) addOwnFields(rowSet, selection, possibleTypes, branches);
  finish(rowSet, branches);
}

function addAliases(rowSet: Branch): void {
  const branches: Branch[] = [];
  addColumns(rowSet.needs, keyOf(rowSet));
  const { entries } = rowSet;
  const aliases = entries.length > MAX_ALIASES_APART ? [{ fields: merge(entries) }] : entries;
  for (const { fields } of aliases) {
    if (!fields) continue;
    if (rowSet.mayBeView) addViewFields(rowSet, fields, branches);
    else addOwnFields(rowSet, fields, fields.$on, branches);
  }
  finish(rowSet, branches);
}

function finish(rowSet: RowSet, branches: readonly Branch[]): void {
  if (!keyOf(rowSet).length) ensureColumn(rowSet.needs);
  for (const branch of branches) addAliases(branch);
}

/** Leaves what is selected beneath those fields in `branches`. */
function addOwnFields(
  rowSet: RowSet,
  selection: UntypedSelection,
  possibleTypes: UntypedSelection['$on'],
  branches: Branch[],
): void {
  if (possibleTypes) return addPossibleTypes(rowSet, possibleTypes, branches);
  const { type, schemaType } = rowSet;
  // A bare selection does not record whether its type has an `isTypeOf`, so check the mapping too.
  if (hasIsTypeOf(schemaType) || type?.fields.has('__typename')) addDiscriminator(rowSet, type);
  addFields(rowSet, rowSet.typeName, selection, branches);
}

/** Adds what a `__resolveType` or `isTypeOf` reads to tell that a row is of the possible type. */
function addDiscriminator(rowSet: RowSet, possibleType: MappedType | undefined): void {
  const declared = possibleType?.fields.get('__typename') ?? rowSet.type?.fields.get('__typename');
  if (declared) addColumns(rowSet.needs, declared.columns);
  else if (rowSet.projection.strict) throw undeclaredTypename(rowSet, possibleType);
  else addEveryColumn(rowSet.needs);
}

function addPossibleTypes(
  rowSet: RowSet,
  selections: Readonly<Record<string, UntypedSelection>>,
  branches: Branch[],
): void {
  // `$on` is a proxy, on which `Object.entries` takes several times as long.
  for (const name of Object.getOwnPropertyNames(selections)) {
    const type = rowSet.projection.findType(name);
    if (type && rowSet.type && !areRelated(type.model, rowSet.type.model)) {
      throw wrongModel(rowSet.type, type);
    }
    // A member of a union may live in another table, and a sibling class has other rows.
    if (type && !areRelated(type.model, rowSet.needs.model)) continue;

    if (type) addColumns(rowSet.needs, type.key);
    addDiscriminator(rowSet, type);
    addFields(rowSet, name, selections[name] ?? {}, branches);
  }
}

/** `typeName` is the object type that resolves the fields. */
function addFields(
  rowSet: RowSet,
  typeName: string,
  selection: UntypedSelection,
  branches: Branch[],
): void {
  const { projection, needs, depth } = rowSet;
  const type = projection.findType(typeName);
  const model = type?.model ?? needs.model;
  const inherited = inheritedBy(rowSet, typeName);
  for (const { key } of inherited) addColumns(needs, key);

  for (const name in selection) {
    const entries = selection[name];
    if (!entries || name === '__typename') continue;
    projection.count(depth);

    const rule = type?.fields.get(name) ?? declaredIn(inherited, name) ?? model.fields.get(name);
    if (rule) {
      addColumns(needs, rule.columns);
      addRelationField(rowSet, rule.relations, entries, branches);
    } else {
      addOtherField(rowSet, entries, branches);
    }
  }
}

function declaredIn(types: readonly MappedType[], fieldName: string): FieldRule | undefined {
  for (const { fields } of types) {
    if (fields.has(fieldName)) return fields.get(fieldName);
  }
  return undefined;
}

function addRelationField(
  rowSet: RowSet,
  path: readonly Relation[],
  entries: FieldEntries,
  branches: Branch[],
): void {
  const first = path[0];
  if (!first) return;
  const entry = entries[0];
  // A Mongoose ref is also the column that holds the id, which is all that a scalar can show.
  if (!entry.fields && first.from.some((path) => isColumn(path, first.name))) {
    addColumns(rowSet.needs, first.from);
    return;
  }
  const { args, resolve } = entry.definition;
  // A resolver may load the relation itself, as `batch` does.
  if (resolve) addColumns(rowSet.needs, first.from);
  if (args.length && !first.isEmbedded) {
    if (!resolve) throw missingResolver(entry.parentType, entry.name);
    return;
  }

  let { needs, depth } = rowSet;
  let last = first;
  for (const relation of path) {
    // The rows on the way have no GraphQL type to name their key.
    if (needs !== rowSet.needs) addColumns(needs, needs.model.key);
    needs = addRelation(needs, relation);
    if (!relation.isEmbedded) depth++;
    last = relation;
  }
  if (!entry.fields) {
    // A scalar, such as JSON, may show any column of the rows.
    addEveryColumn(needs);
    return;
  }
  const { type } = addBranch(rowSet.projection, branches, needs, depth, entries);
  if (type && !fits(type, last)) {
    throw wrongModel({ name: `${entry.parentType}.${entry.name}`, model: needs.model }, type);
  }
}

/**
 * A field that is neither a column nor a relation. Its resolver may read any column, and may return
 * the same row as another type, as the `edges` of a connection do.
 */
function addOtherField(rowSet: RowSet, entries: FieldEntries, branches: Branch[]): void {
  const { projection, needs, depth } = rowSet;
  const [entry] = entries;
  if (isConnectionPart(entry) && canShowRow(rowSet, entry.type)) {
    addBranch(projection, branches, needs, depth, entries);
    return;
  }
  // Every column is not enough for a field that is named after a hidden one.
  if (projection.strict || needs.model.hidden.has(entry.name)) {
    throw undeclaredField(entry, needs.model);
  }
  addEveryColumn(needs);
  addSameRow(rowSet, entries, branches);
}

/** Adds what is selected beneath a field, in case it returns the row that it was given. */
function addSameRow(rowSet: RowSet, entries: FieldEntries, branches: Branch[]): void {
  const { projection, needs, depth } = rowSet;
  const [{ type, fields }] = entries;
  if (!fields || !canShowRow(rowSet, type)) return;
  if (projection.findType(type)) addBranch(projection, branches, needs, depth + 1, entries);
  else addBranch(projection, branches, needs, depth, entries).mayBeView = true;
}

/** The type may have nothing to do with the row, so a field that does not fit is skipped. */
function addViewFields(rowSet: RowSet, view: UntypedSelection, branches: Branch[]): void {
  const { projection, needs, depth } = rowSet;
  if (view.$on) {
    for (const [name, selection] of Object.entries(view.$on)) {
      if (!projection.findType(name)) addViewFields(rowSet, selection, branches);
      else if (canShowRow(rowSet, name)) addFields(rowSet, name, selection, branches);
    }
    return;
  }
  for (const [name, entries] of Object.entries(view)) {
    projection.count(depth);
    if (!entries?.[0].fields) continue;
    const [{ type, definition }] = entries;
    const relation = needs.model.relations.get(name);
    if (!relation) addSameRow(rowSet, entries, branches);
    else if (definition.args.length) addColumns(needs, relation.from);
    else if (fits(projection.findType(type), relation)) {
      addRelationField(rowSet, [relation], entries, branches);
    }
  }
}

/** A type with no model can show any row. */
function canShowRow({ projection, needs }: RowSet, typeName: string): boolean {
  const type = projection.findType(typeName);
  return !type || areRelated(type.model, needs.model);
}

function isColumn({ through, column }: ColumnPath, name: string): boolean {
  return !through.length && column === name;
}

function isConnectionPart({ parentType, name, fields }: UntypedEntry): boolean {
  if (!fields) return false;
  if (parentType.endsWith('Connection')) return name === 'nodes' || name === 'edges';
  return parentType.endsWith('Edge') && name === 'node';
}
