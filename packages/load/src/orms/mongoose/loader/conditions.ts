import type { Comparison, Filter } from '../../../loader/base/adapter.js';
import { expandKeys, withoutUndefined } from '../../../loader/base/conditions.js';
import { badInput } from '../../../loader/base/errors.js';
import type { ModelInfo } from '../describe.js';
import { isPlainObject } from '../internals.js';
import type { Condition, MongooseModel } from '../orm.js';
import { storedName } from '../projection.js';

const OPERATORS = { '=': '$eq', '<': '$lt', '<=': '$lte', '>': '$gt', '>=': '$gte' };

/** Mongoose has no `$lt` or `$gt` for a boolean. These are the values that match false, and true. */
const BOOLEANS: Record<Comparison, readonly [boolean[], boolean[]]> = {
  '=': [[false], [true]],
  '<': [[], [false]],
  '<=': [[false], [false, true]],
  '>': [[true], []],
  '>=': [[false, true], [true]],
};

/** A value is always the operand of an operator, so it cannot be read as an operator itself. */
export function buildCondition(info: ModelInfo, filter: Filter): Condition {
  const { base } = info.model as MongooseModel;
  // With `sanitizeFilter`, Mongoose refuses an operator that is not marked as trusted.
  const on = (column: string, operators: Condition): Condition => ({
    [storedName(info, column)]: base.trusted(operators),
  });
  switch (filter.op) {
    case 'and':
    case 'or':
      return { [`$${filter.op}`]: filter.filters.map((one) => buildCondition(info, one)) };
    case 'where':
      return withoutEmptyOr(withoutUndefined(filter.where) as Condition, on('_id', { $in: [] }));
    case 'null':
      return on(filter.column, { $eq: null });
    case 'notNull':
      return on(filter.column, { $ne: null });
    case 'in':
      return filter.columns.length > 1
        ? buildCondition(info, expandKeys(filter))
        : on(filter.columns[0] as string, { $in: filter.keys.map(([value]) => value) });
    default:
      return typeof filter.value === 'boolean'
        ? on(filter.column, { $in: BOOLEANS[filter.op][filter.value ? 1 : 0] })
        : on(filter.column, { [OPERATORS[filter.op]]: filter.value });
  }
}

/** Mongoose drops `$or: []`, which would then match every document instead of none. */
function withoutEmptyOr(where: Condition, nothing: Condition): Condition {
  const fixed = { ...where };
  for (const operator of ['$and', '$or', '$nor']) {
    const parts = where[operator];
    if (!Array.isArray(parts)) continue;
    const isEmptyOr = operator === '$or' && !parts.length;
    fixed[operator] = isEmptyOr
      ? [nothing]
      : parts.map((part: unknown) => (isPlainObject(part) ? withoutEmptyOr(part, nothing) : part));
  }
  return fixed;
}

/**
 * GraphQL names cannot begin with `$`, but a JSON scalar can carry `{ $ne: null }` into
 * `{ token: args.token }`. So an operator that the client sent must not turn up in the condition.
 */
export function refuseClientOperators(where: object, args: unknown, owner: string): void {
  const sent = new Set(findOperators(args));
  const used = sent.size ? findOperators(where).find((name) => sent.has(name)) : undefined;
  if (used === undefined) return;
  throw badInput(`${owner}: an argument cannot hold the operator ${used.slice(0, 40)}.`);
}

function findOperators(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(findOperators);
  if (!isPlainObject(value)) return [];
  return Object.entries(value).flatMap(([name, inner]) =>
    name.startsWith('$') ? [name, ...findOperators(inner)] : findOperators(inner),
  );
}
