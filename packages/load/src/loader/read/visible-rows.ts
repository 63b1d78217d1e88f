// Calls the mapping's `where` functions. Each either applies or fails the call.
import type { Model } from '../../model/model.js';
import type { Filter } from '../base/adapter.js';
import { allOf, findUndefined } from '../base/conditions.js';
import type { RowType, Rule } from '../plan/plan.js';
import type { Scope } from './scope.js';

/** The rows that may be shown as all of these types. Each `where` is called once. */
export function visibleRows(scope: Scope, ...types: readonly RowType[]): Filter | undefined {
  const conditions = new Map<string, Filter | undefined>();
  const conditionOf = (rule: Rule, model: Model): Filter | undefined => {
    if (!conditions.has(rule.owner)) conditions.set(rule.owner, typeCondition(scope, rule, model));
    return conditions.get(rule.owner);
  };
  const filterOf = (
    { when, rules, model }: RowType,
    applied: readonly Rule[],
  ): Filter | undefined => {
    const others = rules.filter(({ owner }) => !applied.some((rule) => rule.owner === owner));
    return allOf(when, ...others.map((rule) => conditionOf(rule, model)));
  };
  return allOf(
    ...types.flatMap((type) => {
      const filters = (type.possibleTypes ?? []).map((possible) => filterOf(possible, type.rules));
      const isNarrowed = filters.length > 0 && filters.every((filter) => filter !== undefined);
      return [filterOf(type, []), isNarrowed ? ({ op: 'or', filters } as const) : undefined];
    }),
  );
}

export function fieldCondition(
  scope: Scope,
  rule: Rule,
  model: Model,
  args: unknown,
): Filter | undefined {
  return toFilter(
    scope,
    callWhere(scope, rule, model, { args, context: scope.context }),
    rule.owner,
    args,
  );
}

/** Most ORMs drop a condition on `undefined`, and would show every row. */
export function refuseUndefined(
  { loader }: Scope,
  where: unknown,
  model: Model,
  owner: string,
): void {
  const path = loader.adapter.findUndefined
    ? loader.adapter.findUndefined(where, model)
    : findUndefined(where);
  if (path === undefined) return;
  throw new TypeError(
    `${owner}: ${path} is undefined, which could match every row. Check the value before you use it.`,
  );
}

/** `args` are those of the field that the condition was made for. */
export function toFilter(
  { loader }: Scope,
  where: unknown,
  owner: string,
  args?: unknown,
): Filter | undefined {
  if (where === undefined) return undefined;
  if (where instanceof Promise) {
    // Nothing else will wait for it, and an unhandled rejection would end the process.
    where.catch(() => undefined);
    throw new TypeError(`${owner}: where cannot be async. Put what it needs on the context first.`);
  }
  const isObject = typeof where === 'object' && where !== null;
  if (isObject && loader.adapter.isCondition?.(where) !== false) {
    loader.adapter.checkWhere?.(where, args, owner);
    return { op: 'where', where };
  }
  const found = isObject ? 'another object' : where === null ? 'null' : `a ${typeof where}`;
  throw new TypeError(`${owner}: where must be a condition of the ORM, but is ${found}.`);
}

function typeCondition(scope: Scope, rule: Rule, model: Model): Filter | undefined {
  const where = callWhere(scope, rule, model, { context: scope.context });
  if (where === undefined) {
    const { everyRowCondition = '{}' } = scope.loader.adapter;
    throw new TypeError(
      `${rule.owner}: where is undefined, which could match every row. For all rows, use ${everyRowCondition}.`,
    );
  }
  const filter = toFilter(scope, where, rule.owner);
  refuseUndefined(scope, where, model, rule.owner);
  return filter;
}

function callWhere({ loader }: Scope, { where }: Rule, model: Model, input: object): unknown {
  const { adapter } = loader;
  return adapter.callWhere ? adapter.callWhere(where, input, model) : where(input);
}
