import { levelOf } from '../plan/level.js';
import type { Level } from '../plan/level.js';
import { childLevel } from '../plan/plan-level.js';
import type { PlannedField } from '../plan/plan-level.js';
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
