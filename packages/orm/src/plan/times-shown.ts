import type { UntypedEntry } from '@graphql-selected/runtime';
import { OBJECT_BYTES, sizeOfKey } from '../request/result-size.js';
import type { Planner } from '../statement/planner.js';

/**
 * The most times that the response can show a value that is loaded once for all of these entries.
 * A JSON column may have a GraphQL type with fields, whose aliases repeat its parts.
 */
export function timesShown(
  planner: Planner,
  entries: readonly UntypedEntry[],
  depth: number,
): number {
  let times = 0;
  for (const { fields = {} } of entries) {
    let most = 1;
    for (const name of Object.keys(fields)) {
      const aliases = fields[name] ?? [];
      aliases.forEach(() => planner.count(depth + 1));
      // Each object in the value already counts as OBJECT_BYTES, which covers a key of that length.
      const longKeys = aliases.reduce(
        (sum, entry) => sum + Math.floor(sizeOfKey(entry) / OBJECT_BYTES),
        0,
      );
      most = Math.max(most, timesShown(planner, aliases, depth + 1) + longKeys);
    }
    times += most;
  }
  return times;
}
