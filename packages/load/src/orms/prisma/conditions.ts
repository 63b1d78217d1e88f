// Turns the loader's filters into Prisma's `where`.
import type { Comparison, Filter } from '../../loader/base/adapter.js';
import { expandKeys } from '../../loader/base/conditions.js';

export type Where = Record<string, unknown>;

/**
 * `true` is every row and `false` is none. Prisma has `{}` and `{ OR: [] }` for them, but drops both
 * inside an `AND` or an `OR`. So `{ AND: [{ OR: [] }] }` would show every row.
 */
export type Condition = Where | boolean;

const OPERATORS = { '=': 'equals', '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte' };
const GROUPS = ['AND', 'OR', 'NOT'];

export function buildCondition(filter: Filter | undefined): Condition {
  if (!filter) return true;
  switch (filter.op) {
    case 'and':
      return and(...filter.filters.map(buildCondition));
    case 'or':
      return or(filter.filters.map(buildCondition));
    case 'null':
      return { [filter.column]: null };
    case 'notNull':
      return { [filter.column]: { not: null } };
    case 'in': {
      const [column = '', ...others] = filter.columns;
      if (others.length || !filter.keys.length) return buildCondition(expandKeys(filter));
      return { [column]: { in: filter.keys.map(([value]) => value) } };
    }
    case 'where':
      return fromUser(filter.where as Where);
    default:
      return compare(filter.column, filter.op, filter.value);
  }
}

export function and(...conditions: readonly Condition[]): Condition {
  if (conditions.includes(false)) return false;
  const parts = conditions.filter((condition) => condition !== true);
  return parts.length > 1 ? { AND: parts } : (parts[0] ?? true);
}

/** Under `AND`, our conditions survive an extension that writes `{ ...args.where, tenantId }`. */
export function toWhere(condition: Where | true): Where {
  if (condition === true) return {};
  return 'AND' in condition ? condition : { AND: [condition] };
}

function or(conditions: readonly Condition[]): Condition {
  if (conditions.includes(true)) return true;
  const parts = conditions.filter((condition) => condition !== false);
  return parts.length > 1 ? { OR: parts } : (parts[0] ?? false);
}

function compare(column: string, op: Comparison, value: unknown): Condition {
  if (typeof value !== 'boolean' || op === '=') return { [column]: { [OPERATORS[op]]: value } };
  // Prisma has no `lt` or `gt` for booleans, so list the values that fit.
  const last = op.startsWith('>');
  const values = [...(op.endsWith('=') ? [value] : []), ...(value === last ? [] : [last])];
  return or(values.map((one) => ({ [column]: one })));
}

/** The user's condition keeps the meaning that it has as the whole `where` of a `findMany`. */
function fromUser(where: Where): Condition {
  if (Array.isArray(where['OR']) && where['OR'].every(isBlank)) return false;
  return isBlank(where) || { AND: [where] };
}

/** Whether Prisma finds no condition in it, as in `{ NOT: [], title: { contains: undefined } }`. */
function isBlank(where: unknown): boolean {
  if (isAbsent(where)) return true;
  if (Array.isArray(where)) return where.every(isBlank);
  if (!isPlainObject(where)) return false;
  return Object.entries(where).every(([name, value]) =>
    GROUPS.includes(name) ? isBlank(value) : hasNoOperator(value),
  );
}

function hasNoOperator(filter: unknown): boolean {
  if (!isPlainObject(filter)) return isAbsent(filter);
  return Object.entries(filter).every(([name, value]) => name === 'mode' || isAbsent(value));
}

/** `undefined`, or `Prisma.skip`. */
function isAbsent(value: unknown): boolean {
  return (
    value === undefined || (typeof value === 'object' && value !== null && 'ifUndefined' in value)
  );
}

/** graphql-js gives an input object no prototype. */
function isPlainObject(value: unknown): value is Where {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}
