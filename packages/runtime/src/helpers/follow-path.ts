import { groupBy } from '../base/group-by.js';
import { parsePath } from '../base/parse-path.js';
import { combinedLevelOf, viewAsType } from '../cache/levels.js';
import type { Level, PlannedField } from '../cache/structure.js';
import { variantsOf } from '../schema/field-variants.js';
import { belongsTo, typeNamed } from '../schema/type-facts.js';
import { withEveryField } from './listings.js';

export interface PathEnd {
  /** The levels that the last segment was read on, or narrowed to. */
  readonly levels: readonly Level[];
  /** The fields at the path; `undefined` if it ends at a possible type. */
  readonly fields: readonly PlannedField[] | undefined;
}

/** Follows a path under every alias and possible type. `descend` says how to step into fields. */
export function followPath(
  start: Level,
  path: string,
  fieldsOf: (level: Level) => readonly PlannedField[],
  descend: (fields: readonly PlannedField[]) => Level[],
): PathEnd {
  let levels = [start];
  let fields: PlannedField[] | undefined;
  for (const { name, isType } of parsePath(path)) {
    if (fields) levels = descend(fields);
    if (isType) {
      levels = narrowLevels(levels, name);
      fields = undefined;
    } else {
      const candidates = levels.flatMap((level) => fieldsOf(levelWithField(level, name)));
      fields = candidates.filter(({ variant }) => variant.name === name);
    }
  }
  return { levels, fields };
}

/**
 * Merges the subfields into one level per type, because same-named fields can return different
 * types.
 */
export function levelsBeneath(fields: readonly PlannedField[]): Level[] {
  const fieldsByType = groupBy(fields, ({ variant }) => variant.type);
  return [...fieldsByType].flatMap(([type, alike]) => combinedLevelOf(alike, type) ?? []);
}

/** Where to look for a field: on the level's own type if that has it, or else on every possible type. */
function levelWithField(level: Level, name: string): Level {
  const isOwnField = variantsOf(level.type, name).length > 0;
  return isOwnField ? level : withEveryField(level);
}

/** The levels for a result of the named type, where there can be such a result. */
function narrowLevels(levels: readonly Level[], typeName: string): Level[] {
  return levels.flatMap((level) => {
    const type = typeNamed(level.type.schemaFacts, typeName);
    return type?.isObject && belongsTo(type, level.type) ? viewAsType(level, type) : [];
  });
}
