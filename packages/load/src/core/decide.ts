import { merge } from '@graphql-selected/runtime';
import type { UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import { missingResolver, undeclaredField, undeclaredTypename, wrongModel } from './errors.js';
import { fits } from './mapping.js';
import type { FindType, MappedType } from './mapping.js';
import { areRelated } from './model.js';
import type { Relation } from './model.js';
import { addColumns, addEveryColumn, addRelation, ensureColumn, passThrough } from './needs.js';
import type { Needs } from './needs.js';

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
  /** How many relations lead here. */
  readonly depth: number;
}

type FieldEntries = readonly [UntypedEntry, ...UntypedEntry[]];

/** Fields of a level whose subfields are yet to be read, all for the same rows. */
interface Branch {
  readonly needs: Needs;
  readonly typeName: string;
  readonly depth: number;
  entries: readonly UntypedEntry[];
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
  const { projection, needs, type } = level;
  const branches: Branch[] = [];
  const key = type?.key ?? needs.model.key;
  addColumns(needs, key);

  if (possibleTypes) {
    addPossibleTypes(level, possibleTypes, branches);
  } else if (selection) {
    // An `isTypeOf` runs whether or not `__typename` is selected.
    addColumns(needs, type?.fields.get('__typename')?.columns ?? []);
    addFields(level, type, selection, branches);
  }
  if (!key.length) ensureColumn(needs);

  for (const { needs, typeName, depth, entries } of branches) {
    projection.count(depth);
    const type = projection.findType(typeName);
    addSelection({ projection, needs, typeName, type, depth }, merge(entries));
  }
}

/** Adds what `__resolveType` reads to tell that a row is of the possible type. */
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
  for (const [name, selection] of Object.entries(selections)) {
    const type = level.projection.findType(name);
    if (type && level.type && !areRelated(type.model, level.type.model)) {
      throw wrongModel(level.type, type);
    }
    // A member of a union may live in another table, and a sibling class has other rows.
    if (type && !areRelated(type.model, level.needs.model)) continue;

    if (type && (type.key !== type.model.key || !level.type)) addColumns(level.needs, type.key);
    addDiscriminator(level, type);
    addFields(level, type, selection, branches);
  }
}

/** `type` is the object type that resolves the fields. It falls back on its interface's mapping. */
function addFields(
  level: Level,
  type: MappedType | undefined,
  selection: UntypedSelection,
  branches: Branch[],
): void {
  const { needs } = level;
  const { columns, relations } = type?.model ?? needs.model;
  for (const name of Object.keys(selection)) {
    const entries = selection[name];
    if (!entries || name === '__typename') continue;
    level.projection.count(level.depth);

    const declared = type?.fields.get(name) ?? level.type?.fields.get(name);
    const relation = relations.get(name);
    if (declared) {
      addColumns(needs, declared.columns);
      addRelationField(level, declared.relations, entries, branches);
    } else if (relation) {
      addRelationField(level, [relation], entries, branches);
    } else if (columns.has(name)) {
      needs.columns[name] = true;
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
  const [first] = path;
  if (!first) return;
  const [entry] = entries;
  const { args, resolve } = entry.definition;
  // A resolver may load the relation itself, as `batch` does.
  if (resolve) addColumns(level.needs, first.from);
  if (args.length && !first.isEmbedded) {
    if (!resolve) throw missingResolver(entry.parentType, entry.name);
    return;
  }

  let needs = level.needs;
  let depth = level.depth;
  for (const [index, relation] of path.entries()) {
    needs = index < path.length - 1 ? passThrough(needs, relation) : addRelation(needs, relation);
    if (!relation.isEmbedded) depth++;
  }
  const type = level.projection.findType(entry.type);
  if (type && !fits(type, path.at(-1) ?? first)) {
    throw wrongModel({ name: `${entry.parentType}.${entry.name}`, model: needs.model }, type);
  }
  // A scalar, such as JSON, may show any column of the rows.
  if (entry.fields) addBranch(branches, { needs, typeName: entry.type, depth, entries });
  else addEveryColumn(needs);
}

/**
 * A field that the model knows nothing of. Its resolver may read any column, and it may hand the
 * row on to a type beneath it, as the `edges` of a connection do.
 */
function addOtherField(level: Level, entries: FieldEntries, branches: Branch[]): void {
  const { projection, needs, depth } = level;
  const [entry] = entries;
  if (isConnectionPart(entry)) {
    addBranch(branches, { needs, typeName: entry.type, depth, entries });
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
    addBranch(branches, { needs, typeName: inner.name, depth: depth + 1, entries });
  }
}

function isConnectionPart({ parentType, name }: UntypedEntry): boolean {
  if (parentType.endsWith('Connection')) return name === 'nodes' || name === 'edges';
  return parentType.endsWith('Edge') && name === 'node';
}

/** Possible types that share a relation share its branch, or the work would double at each level. */
function addBranch(branches: Branch[], branch: Branch): void {
  const same = branches.find(
    ({ needs, typeName }) => needs === branch.needs && typeName === branch.typeName,
  );
  if (same) same.entries = [...same.entries, ...branch.entries];
  else branches.push(branch);
}
