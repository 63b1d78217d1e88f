import { levelOf, viewOf } from '../plan/level.js';
import type { Attribution, Level } from '../plan/level.js';
import { childLevel, planFor } from '../plan/plan-level.js';
import type { PlannedField } from '../plan/plan-level.js';
import type { Request } from '../plan/request.js';
import { belongsTo, typeNamed } from '../plan/schema-facts.js';
import type { TypeFacts } from '../plan/schema-facts.js';

/** All that is beneath the fields as one level, or `undefined` if they are leaves or none. */
export function combinedLevel(
  fields: readonly PlannedField[],
  type?: TypeFacts,
): Level | undefined {
  const [first] = fields;
  if (!first || fields.length === 1) return first && childLevel(first);
  const sources = fields.flatMap((field) => field.sources);
  return sources.length
    ? levelOf(first.level.cache, type ?? first.facts.type, sources, true)
    : undefined;
}

/** The level for a result of the named type, if there can be such a result. */
export function narrowLevel(level: Level, typeName: string): Level | undefined {
  const type = typeNamed(level.type.owner, typeName);
  return type?.isObject && belongsTo(type, level.type) ? viewOf(level, type) : undefined;
}

/** Every field of a level, with those that only some possible types have. */
export function everyField(
  level: Level,
  request: Request,
  attribution: Attribution = asWritten,
): readonly PlannedField[] {
  const view = level.type.isObject ? level : viewOf(level, level.type, attribution);
  return planFor(view, request).fields;
}

const asWritten: Attribution = (occurrences) => occurrences;
