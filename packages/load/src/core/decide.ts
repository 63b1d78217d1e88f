import { merge } from '@graphql-selected/runtime';
import type { UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import { missingResolver, undeclaredField, undeclaredTypename, wrongModel } from './errors.js';
import { hasIsTypeOf, namedType } from './graphql-types.js';
import { fits } from './mapping.js';
import type { FindType, MappedType } from './mapping.js';
import { areRelated } from './model.js';
import type { ColumnPath, Relation } from './model.js';
import { addColumns, addEveryColumn, addRelation, ensureColumn } from './needs.js';
import type { Needs } from './needs.js';

/** A few aliases are quicker to read one by one. Merging more keeps their number from doubling. */
const MAX_ALIASES_APART = 4;

/** What holds for one whole projection. */
export interface Projection {
  readonly findType: FindType;
  readonly strict: boolean;
  /** The runtime's size guard. */
  readonly count: (depth: number) => void;
}

/** The rows of one model, as one field returns them. */
export interface Level {
  readonly projection: Projection;
  readonly needs: Needs;
  /** The type that the field returns, which may be an interface or union. */
  readonly typeName: string;
  readonly type: MappedType | undefined;
  /** Whether that type has an `isTypeOf`, which the executor calls on every row. */
  readonly checksType: boolean;
  /** How many relations lead here. */
  readonly depth: number;
}

type FieldEntries = readonly [UntypedEntry, ...UntypedEntry[]];

/** A level whose selection is yet to be read: that of all these entries. */
interface Branch extends Level {
  entries: FieldEntries;
}

/**
 * Adds to the level's needs all that the resolvers of the selection will read. A caller who knows
 * the rows' own type passes it alone in `possibleTypes`.
 */
export function addSelection(
  level: Level,
  selection: UntypedSelection | undefined,
  possibleTypes = selection?.$on,
): void {
  const branches: Branch[] = [];
  addColumns(level.needs, keyOf(level));
  if (selection) addOwnFields(level, selection, possibleTypes, branches);
  finish(level, branches);
}

function addAliases(level: Branch): void {
  const branches: Branch[] = [];
  addColumns(level.needs, keyOf(level));
  const { entries } = level;
  const aliases = entries.length > MAX_ALIASES_APART ? [{ fields: merge(entries) }] : entries;
  for (const { fields } of aliases) {
    if (fields) addOwnFields(level, fields, fields.$on, branches);
  }
  finish(level, branches);
}

function finish(level: Level, branches: readonly Branch[]): void {
  if (!keyOf(level).length) ensureColumn(level.needs);
  for (const branch of branches) addAliases(branch);
}

function keyOf({ type, needs }: Level): readonly ColumnPath[] {
  return type?.key ?? needs.model.key;
}

/** Leaves what is selected beneath those fields in `branches`. */
function addOwnFields(
  level: Level,
  selection: UntypedSelection,
  possibleTypes: UntypedSelection['$on'],
  branches: Branch[],
): void {
  if (possibleTypes) return addPossibleTypes(level, possibleTypes, branches);
  const { type, checksType } = level;
  // A selection that is passed on its own does not tell of an `isTypeOf`, but a declaration does.
  if (checksType || type?.fields.has('__typename')) addDiscriminator(level, type);
  addFields(level, type, selection, branches);
}

/** Adds what a `__resolveType` or `isTypeOf` reads to tell that a row is of the possible type. */
function addDiscriminator(level: Level, possibleType: MappedType | undefined): void {
  const declared = possibleType?.fields.get('__typename') ?? level.type?.fields.get('__typename');
  if (declared) addColumns(level.needs, declared.columns);
  else if (level.projection.strict) throw undeclaredTypename(level, possibleType);
  else addEveryColumn(level.needs);
}

function addPossibleTypes(
  level: Level,
  selections: Readonly<Record<string, UntypedSelection>>,
  branches: Branch[],
): void {
  // `$on` is a proxy, on which `Object.entries` takes several times as long.
  for (const name of Object.getOwnPropertyNames(selections)) {
    const type = level.projection.findType(name);
    if (type && level.type && !areRelated(type.model, level.type.model)) {
      throw wrongModel(level.type, type);
    }
    // A member of a union may live in another table, and a sibling class has other rows.
    if (type && !areRelated(type.model, level.needs.model)) continue;

    if (type) addColumns(level.needs, type.key);
    addDiscriminator(level, type);
    addFields(level, type, selections[name] ?? {}, branches);
  }
}

/** `type` is the object type that resolves the fields. It falls back on its interface's mapping. */
function addFields(
  level: Level,
  type: MappedType | undefined,
  selection: UntypedSelection,
  branches: Branch[],
): void {
  const { projection, needs, depth } = level;
  const model = type?.model ?? needs.model;
  const inherited = level.type === type ? undefined : level.type?.fields;
  for (const name in selection) {
    const entries = selection[name];
    if (!entries || name === '__typename') continue;
    projection.count(depth);

    const rule = type?.fields.get(name) ?? inherited?.get(name) ?? model.fields.get(name);
    if (rule) {
      addColumns(needs, rule.columns);
      addRelationField(level, rule.relations, entries, branches);
    } else {
      addOtherField(level, entries, branches);
    }
  }
}

function addRelationField(
  level: Level,
  path: readonly Relation[],
  entries: FieldEntries,
  branches: Branch[],
): void {
  const first = path[0];
  if (!first) return;
  const entry = entries[0];
  const { args, resolve } = entry.definition;
  // A resolver may load the relation itself, as `batch` does.
  if (resolve) addColumns(level.needs, first.from);
  if (args.length && !first.isEmbedded) {
    if (!resolve) throw missingResolver(entry.parentType, entry.name);
    return;
  }

  let { needs, depth } = level;
  let last = first;
  for (const relation of path) {
    // The rows on the way have no GraphQL type to name their key.
    if (needs !== level.needs) addColumns(needs, needs.model.key);
    needs = addRelation(needs, relation);
    if (!relation.isEmbedded) depth++;
    last = relation;
  }
  if (!entry.fields) {
    // A scalar, such as JSON, may show any column of the rows.
    addEveryColumn(needs);
    return;
  }
  const { type } = addBranch(level.projection, branches, needs, depth, entries);
  if (type && !fits(type, last)) {
    throw wrongModel({ name: `${entry.parentType}.${entry.name}`, model: needs.model }, type);
  }
}

/**
 * A field that the model knows nothing of. Its resolver may read any column, and it may hand the
 * row on to a type beneath it, as the `edges` of a connection do.
 */
function addOtherField(level: Level, entries: FieldEntries, branches: Branch[]): void {
  const { projection, needs, depth } = level;
  const [entry] = entries;
  if (isConnectionPart(entry)) {
    addBranch(projection, branches, needs, depth, entries);
    return;
  }
  // With no resolver, a hidden column's field could only ever be null.
  const isHidden = needs.model.hidden.has(entry.name) && !entry.definition.resolve;
  if (projection.strict || isHidden) throw undeclaredField(entry, needs.model);
  addEveryColumn(needs);

  if (!entry.fields) return;
  if (projection.findType(entry.type)) addSameRow(level, entries, branches);
  else addWrapper(level, merge(entries), branches);
}

/** A type that has no model may be a view of the row, or nothing to do with it. So nothing is refused. */
function addWrapper(level: Level, wrapper: UntypedSelection | undefined, branches: Branch[]): void {
  for (const selection of wrapper?.$on ? Object.values(wrapper.$on) : [wrapper]) {
    for (const [name, entries] of Object.entries(selection ?? {})) {
      level.projection.count(level.depth);
      if (!entries?.[0].fields) continue;
      const [{ type, definition }] = entries;
      const relation = level.needs.model.relations.get(name);
      if (!relation) addSameRow(level, entries, branches);
      else if (definition.args.length) addColumns(level.needs, relation.from);
      else if (fits(level.projection.findType(type), relation)) {
        addRelationField(level, [relation], entries, branches);
      }
    }
  }
}

/** Another type of the same model may show the same row. The level's own type shows another. */
function addSameRow(level: Level, entries: FieldEntries, branches: Branch[]): void {
  const { projection, needs, depth } = level;
  const inner = projection.findType(entries[0].type);
  if (inner && inner !== level.type && areRelated(inner.model, needs.model)) {
    addBranch(projection, branches, needs, depth + 1, entries);
  }
}

function isConnectionPart({ parentType, name }: UntypedEntry): boolean {
  if (parentType.endsWith('Connection')) return name === 'nodes' || name === 'edges';
  return parentType.endsWith('Edge') && name === 'node';
}

/** Possible types that share a relation share its branch, or the work would double at each level. */
function addBranch(
  projection: Projection,
  branches: Branch[],
  needs: Needs,
  depth: number,
  entries: FieldEntries,
): Branch {
  const { type: typeName, definition } = entries[0];
  for (const branch of branches) {
    if (branch.needs === needs && branch.typeName === typeName) {
      branch.entries = [...branch.entries, ...entries];
      return branch;
    }
  }
  projection.count(depth);
  const type = projection.findType(typeName);
  const checksType = hasIsTypeOf(namedType(definition.type));
  const branch = { projection, needs, typeName, type, checksType, depth, entries };
  branches.push(branch);
  return branch;
}
