// Plans and merges all that one set of rows needs.
import { toError } from '../base/errors.js';
import type { Scope } from '../request/scope.js';
import { mergeWants } from './merge-reads.js';
import type { Read, RowsRead } from './merge-reads.js';
import { planNeed } from './plan-reads.js';
import { needsBeneath } from './wants.js';
import type { Need, Plan } from './wants.js';

export interface Level {
  /** A need that cannot be planned, as for a bad argument, fails alone. */
  readonly plans: ReadonlyMap<Need, Plan | Error>;
  readonly reads: readonly Read[];
}

/** Inlining plans a level before its parents are read, and the user's functions must run only once. */
const levels = new WeakMap<RowsRead, Promise<Level>>();

export async function planLevel(scope: Scope, needs: readonly Need[]): Promise<Level> {
  const plans = await Promise.all(needs.map((need) => planNeed(scope, need).catch(toError)));
  scope.request.budget.throwIfRefused();
  const wants = plans.flatMap((plan) => (plan instanceof Error ? [] : plan.wants));
  return {
    plans: new Map(needs.map((need, index) => [need, plans[index] as Plan | Error])),
    reads: mergeWants(scope, wants),
  };
}

export function levelBeneath(scope: Scope, read: RowsRead): Promise<Level> {
  const level = levels.get(read) ?? planLevel(scope, read.wants.flatMap(needsBeneath));
  levels.set(read, level);
  return level;
}
