import { isRecord } from '../mapping/check-options.js';
import type { Args } from '../mapping/model.js';
import type { Reach } from '../statement/from-clause.js';
import { filterOption } from '../statement/options.js';
import type { Planner } from '../statement/planner.js';

/**
 * Calls `plan` with a field's arguments, and throws if the client sent a filter that nothing
 * applied. Answering would show rows that the client asked to leave out.
 */
export function requiringFilterUse<Result>(
  planner: Planner,
  reach: Pick<Reach, 'owner' | 'type' | 'options' | 'args'>,
  plan: (args: Args) => Result,
): Result {
  const { owner, args } = reach;
  const filter = args['filter'];
  if (isEmpty(filter) || filterOption(planner, reach) !== undefined) return plan(args);

  // A hook may apply the filter in its own way.
  let isRead = false;
  const result = plan({
    ...args,
    get filter() {
      isRead = true;
      return filter;
    },
  });
  if (isRead) return result;
  throw new Error(unreadFilterMessage(owner));
}

export function unreadFilterMessage(owner: string): string {
  return `Nothing applies the filter argument of ${owner}. Set the option filter: true on its field, call or type, or filter: false if you apply or ignore the argument yourself.`;
}

function isEmpty(filter: unknown): boolean {
  return filter == null || (isRecord(filter) && !Object.keys(filter).length);
}
