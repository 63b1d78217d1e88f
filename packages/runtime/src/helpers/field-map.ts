import type { Level } from '../plan/level.js';
import type { PlannedField } from '../plan/planned-field.js';
import { combinedLevel, everyField } from './levels.js';
import { selectionState } from './read-state.js';
import { limitOption, sizeGuard } from './size-guard.js';
import type { SizeLimits } from './size-guard.js';

/** Field names as nested keys, with `true` where nothing is beneath. */
export interface FieldMap {
  [fieldName: string]: FieldMap | true;
}

/** Options of `fieldMap` and `fieldPaths`. */
export interface ProjectionOptions extends SizeLimits {
  /** How many levels to include; 1 is the first alone. The default is all. */
  readonly depth?: number | undefined;
}

/**
 * The selected field names as a nested object. Aliases and possible types are combined, and
 * `__typename` is left out.
 *
 * @example
 * ```ts
 * fieldMap(post); // { id: true, likes: { actor: true } }
 * fieldMap(post, { depth: 1 }); // { id: true, likes: true }
 * ```
 */
export function fieldMap(selection: object | undefined, options?: ProjectionOptions): FieldMap {
  return project(selection, options, 'fieldMap');
}

/**
 * What `fieldMap` gives, as a list of dotted paths.
 *
 * @example
 * ```ts
 * fieldPaths(post); // ['id', 'likes.actor']
 * ```
 */
export function fieldPaths(selection: object | undefined, options?: ProjectionOptions): string[] {
  const paths: string[] = [];
  const list = (map: FieldMap, start: string): void => {
    for (const [name, beneath] of Object.entries(map)) {
      if (beneath === true) paths.push(start + name);
      else list(beneath, `${start}${name}.`);
    }
  };
  list(project(selection, options, 'fieldPaths'), '');
  return paths;
}

function project(
  selection: object | undefined,
  options: ProjectionOptions = {},
  helper: string,
): FieldMap {
  const lastDepth = limitOption('depth', options.depth, Infinity);
  const count = sizeGuard(options);
  if (selection === undefined) return {};
  const { plan, request } = selectionState(selection, helper);

  const mapLevels = (levels: readonly Level[], depth: number): FieldMap | undefined => {
    const fields = levels.flatMap((level) => everyField(level, request));
    let map: FieldMap | undefined;
    for (const [name, named] of groupBy(fields, ({ facts }) => facts.name)) {
      if (name === '__typename') continue;
      named.forEach(() => count(depth));
      const beneath = depth < lastDepth ? mapLevels(levelsBeneath(named), depth + 1) : undefined;
      (map ??= {})[name] = beneath ?? true;
    }
    return map;
  };
  return mapLevels([plan.level], 1) ?? {};
}

/** One level per type: sibling types may each have a field of the same name. */
function levelsBeneath(fields: readonly PlannedField[]): Level[] {
  const byType = groupBy(fields, (field) => field.facts.type);
  return [...byType.values()].flatMap((alike) => combinedLevel(alike) ?? []);
}

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
