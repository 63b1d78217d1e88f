import { isRecord } from '../mapping/check-options.js';
import type { Args, Model } from '../mapping/model.js';
import type { Reach } from '../statement/from-clause.js';
import { filterOption } from '../statement/options.js';
import type { Planner } from '../statement/planner.js';

/** The root fields that each graph has warned of. */
const warned = new WeakMap<Model, Set<string>>();

/**
 * Calls `plan` with a field's arguments, and throws if the client sent a filter that nothing
 * applied. Answering would show rows that the client asked to leave out. A root call only
 * warns, because its resolver may filter the rows that it gets.
 */
export function requiringFilterUse<Result>(
  planner: Planner,
  reach: Pick<Reach, 'owner' | 'type' | 'options' | 'args'> & { readonly isRootCall?: boolean },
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
  if (!reach.isRootCall) throw new Error(unreadFilterMessage(owner));
  warnOnce(planner.model, owner);
  return result;
}

function warnOnce(model: Model, owner: string): void {
  const owners = warned.get(model) ?? new Set();
  if (owners.has(owner)) return;
  warned.set(model, owners.add(owner));
  console.warn(unreadFilterMessage(owner));
}

export function unreadFilterMessage(owner: string): string {
  return `Nothing applies the filter argument of ${owner}. Set the option filter: true on its field, call or type, or filter: false if you apply or ignore the argument yourself.`;
}

function isEmpty(filter: unknown): boolean {
  return filter == null || (isRecord(filter) && !Object.keys(filter).length);
}
