// Calls the mapping's `where` functions. Each either applies or fails the call.
import { areEqual } from '../../batch/are-equal.js';
import type { Model } from '../../model/model.js';
import type { Filter, LoaderAdapter } from '../base/adapter.js';
import { allOf, findUndefined } from '../base/conditions.js';
import type { RowType, Rule } from '../plan/plan.js';

type Condition = Promise<Filter | undefined>;

interface Called {
  readonly rule: Rule;
  readonly model: Model;
  /** A type's `where` has none. */
  readonly args: object | undefined;
  readonly condition: Condition;
}

/**
 * The conditions of one root call or batch. A `where` is called once for the same arguments, so
 * reads under the same rules hold the same objects, which is how they are known to be equal.
 */
export class Conditions {
  readonly #adapter: LoaderAdapter;
  readonly #context: unknown;
  readonly #called: Called[] = [];

  constructor(adapter: LoaderAdapter, context: unknown) {
    this.#adapter = adapter;
    this.#context = context;
  }

  /** The rows that may be shown as all of these types. */
  async visibleRows(...types: readonly (RowType | undefined)[]): Condition {
    const distinct = [...new Set(types)].filter((type) => type !== undefined);
    const filters = await Promise.all(distinct.map((type) => this.#rowsOf(type, [])));
    return allOf(...filters);
  }

  /** The rows of the type that also meet a field's rules. */
  async fieldRows(type: RowType, rules: readonly Rule[], args: object): Condition {
    const own = rules.map((rule) => this.#conditionOf(rule, type.model, { ...args }));
    return allOf(...(await Promise.all([this.#rowsOf(type, []), ...own])));
  }

  async #rowsOf(
    { when, rules, model, possibleTypes = [] }: RowType,
    applied: readonly Rule[],
  ): Condition {
    if (!rules.length && !possibleTypes.length) return when;
    const others = rules.filter(({ owner }) => !applied.some((rule) => rule.owner === owner));
    const [own, filters] = await Promise.all([
      Promise.all(others.map((rule) => this.#conditionOf(rule, model, undefined))),
      Promise.all(possibleTypes.map((possible) => this.#rowsOf(possible, rules))),
    ]);
    const isNarrowed = filters.length > 0 && filters.every((filter) => filter !== undefined);
    return allOf(when, ...own, isNarrowed ? { op: 'or', filters } : undefined);
  }

  #conditionOf(rule: Rule, model: Model, args: object | undefined): Condition {
    const earlier = this.#called.find(
      (one) => one.rule.where === rule.where && one.model === model && areEqual(one.args, args),
    );
    if (earlier) return earlier.condition;
    const condition = this.#call(rule, model, args);
    this.#called.push({ rule, model, args, condition });
    return condition;
  }

  async #call({ where, owner }: Rule, model: Model, args: object | undefined): Condition {
    const adapter = this.#adapter;
    const input = args ? { args, context: this.#context } : { context: this.#context };
    const returned = adapter.callWhere ? adapter.callWhere(where, input, model) : where(input);
    // Only a real promise, since an ORM's query has a `then` that would run it.
    const condition: unknown = returned instanceof Promise ? await returned : returned;
    if (args) return toFilter(adapter, condition, owner, args);
    if (condition === undefined) {
      const { everyRowCondition = '{}' } = adapter;
      throw new TypeError(
        `${owner}: where is undefined, which could match every row. For all rows, use ${everyRowCondition}.`,
      );
    }
    const filter = toFilter(adapter, condition, owner);
    refuseUndefined(adapter, condition, model, owner);
    return filter;
  }
}

/** Most ORMs drop a condition on `undefined`, and would show every row. */
export function refuseUndefined(
  adapter: LoaderAdapter,
  where: unknown,
  model: Model,
  owner: string,
): void {
  const path = adapter.findUndefined ? adapter.findUndefined(where, model) : findUndefined(where);
  if (path === undefined) return;
  throw new TypeError(
    `${owner}: ${path} is undefined, which could match every row. Check the value before you use it.`,
  );
}

/** `args` are those of the field that the condition was made for. */
export function toFilter(
  adapter: LoaderAdapter,
  where: unknown,
  owner: string,
  args?: unknown,
): Filter | undefined {
  if (where === undefined) return undefined;
  if (where instanceof Promise) {
    // Nothing else will wait for it, and an unhandled rejection would end the process.
    where.catch(() => undefined);
    throw new TypeError(`${owner}: where is a promise. Await it first.`);
  }
  const isObject = typeof where === 'object' && where !== null;
  const isCallback = typeof where === 'function' && adapter.takesCallbacks === true;
  if ((isObject || isCallback) && adapter.isCondition?.(where) !== false) {
    adapter.checkWhere?.(where, args, owner);
    return { op: 'where', where };
  }
  const found = isObject ? 'another object' : where === null ? 'null' : `a ${typeof where}`;
  throw new TypeError(`${owner}: where must be a condition of the ORM, but is ${found}.`);
}
