import { groupBy } from '../base/group-by.js';
import { limitOption, sizeGuard } from '../base/size-guard.js';
import type { SizeLimits } from '../base/size-guard.js';
import { planFor } from '../cache/plans.js';
import type { Level } from '../cache/structure.js';
import type { SelectionOrEntries } from '../types.js';
import { readSelection } from './combine-entries.js';
import { levelsBeneath } from './follow-path.js';
import { withEveryField } from './listings.js';

/** Selected field names as nested keys. A field with no subfields is `true`. */
export interface FieldMap {
  [fieldName: string]: FieldMap | true;
}

/** Options of `fieldMap` and `fieldPaths`. */
export interface ProjectionOptions extends SizeLimits {
  /** How many levels to include: 1 means only the direct subfields. The default is all. */
  readonly depth?: number | undefined;
}

/**
 * Returns the selected field names as a nested object. Aliases and possible types are combined, and
 * `__typename` is left out.
 *
 * @example
 * ```ts
 * fieldMap(post); // { id: true, likes: { actor: true } }
 * fieldMap(post, { depth: 1 }); // { id: true, likes: true }
 * ```
 */
export function fieldMap(
  selection: SelectionOrEntries | undefined,
  options?: ProjectionOptions,
): FieldMap {
  return project(selection, options, 'fieldMap');
}

/**
 * Returns the dotted path of each selected leaf field. Aliases and possible types are combined, and
 * `__typename` is left out.
 *
 * @example
 * ```ts
 * fieldPaths(post); // ['id', 'likes.actor']
 * ```
 */
export function fieldPaths(
  selection: SelectionOrEntries | undefined,
  options?: ProjectionOptions,
): string[] {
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
  selection: SelectionOrEntries | undefined,
  options: ProjectionOptions = {},
  helper: string,
): FieldMap {
  const lastDepth = limitOption('depth', options.depth, Infinity);
  const count = sizeGuard(options);
  const state = readSelection(selection, helper);
  if (!state) return {};

  const mapLevels = (levels: readonly Level[], depth: number): FieldMap => {
    const fields = levels.flatMap((level) => planFor(withEveryField(level), state.request).fields);
    const map: FieldMap = {};
    for (const [name, named] of groupBy(fields, ({ variant }) => variant.name)) {
      if (name === '__typename') continue;
      named.forEach(() => count(depth));
      const beneath = depth < lastDepth ? mapLevels(levelsBeneath(named), depth + 1) : {};
      map[name] = Object.keys(beneath).length > 0 ? beneath : true;
    }
    return map;
  };
  return mapLevels([state.plan.level], 1);
}
