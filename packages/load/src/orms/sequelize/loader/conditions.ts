// The loader's filters and orders as Sequelize's options. Sequelize escapes every value.
import type { Filter, SortTerm } from '../../../loader/base/adapter.js';
import { expandKeys } from '../../../loader/base/conditions.js';
import { hasOwnPosition } from './column-facts.js';
import type { Model, Sequelize } from '../orm.js';

const OPERATORS = { '=': 'eq', '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte' } as const;

/** `conditions` are in Sequelize's own form. Each gets a group of its own, so none replaces another. */
export function buildWhere(
  model: Model,
  conditions: readonly unknown[],
  filter: Filter | undefined,
): object {
  const { Op } = model.sequelize.Sequelize;
  const groups = conditions.filter(Boolean).map((where) => inParentheses(model, where));
  return { [Op.and]: filter ? [...groups, buildFilter(model, filter, false)] : groups };
}

function buildFilter(model: Model, filter: Filter, isInOr: boolean): object {
  const { sequelize } = model;
  const { Op } = sequelize.Sequelize;
  switch (filter.op) {
    case 'and':
    case 'or': {
      const build = (inner: Filter): object =>
        buildFilter(model, inner, isInOr || filter.op === 'or');
      return { [Op[filter.op]]: filter.filters.map(build) };
    }
    case 'where': {
      const where = inParentheses(model, dropUndefined(filter.where) ?? {});
      // Sequelize leaves an empty condition out of an `or`, where it must match every row.
      return isInOr ? { [Op.and]: [where, sequelize.literal('1 = 1')] } : where;
    }
    case 'in': {
      const [column = '', ...others] = filter.columns;
      if (others.length) return buildFilter(model, expandKeys(filter), isInOr);
      return { [column]: { [Op.in]: filter.keys.map(([value]) => value) } };
    }
    case 'null':
      return { [filter.column]: { [Op.is]: null } };
    case 'notNull':
      return { [filter.column]: { [Op.not]: null } };
    default: {
      const { op, column, value } = filter;
      // The attribute's type would pass a cursor's text through a `Date`.
      const isText = op !== '=' && hasOwnPosition(model, column);
      const operand = isText ? sequelize.literal(sequelize.escape(value as string)) : value;
      return { [column]: { [Op[OPERATORS[op]]]: operand } };
    }
  }
}

/** Without them, `literal('a or b')` would take in the conditions beside it. */
function inParentheses({ sequelize }: Model, where: unknown): object {
  return { [sequelize.Sequelize.Op.and]: [where].flat() };
}

/** Null sorts as the greatest value, which only PostgreSQL does by itself. */
export function buildOrder(model: Model, terms: readonly SortTerm[]): unknown[] {
  const { sequelize } = model;
  return terms.flatMap(({ column, isDescending, isNullable }) => {
    const direction = isDescending ? 'DESC' : 'ASC';
    const term = [column, direction];
    if (!isNullable || sequelize.getDialect() === 'postgres') return [term];
    return [[sequelize.literal(`${quoteColumn(model, column)} IS NULL`), direction], term];
  });
}

/** The column as exact text, for a cursor. JSON has ISO 8601, whatever the session's DateStyle. */
export function buildPosition(model: Model, column: string): object {
  const { sequelize } = model;
  const quoted = quoteColumn(model, column);
  const isPostgres = sequelize.getDialect() === 'postgres';
  return sequelize.literal(isPostgres ? `to_json(${quoted}) #>> '{}'` : `CAST(${quoted} AS CHAR)`);
}

/** Sequelize names the table of a statement after its model, and a joined one after its include. */
export function quoteColumn(model: Model, name: string, table = model.name): string {
  const queryInterface = model.sequelize.getQueryInterface();
  const field = model.rawAttributes[name]?.field ?? name;
  return `${queryInterface.quoteIdentifier(table)}.${queryInterface.quoteIdentifier(field)}`;
}

/** Sequelize takes any other object, such as an instance, for no condition at all. */
export function isCondition({ Sequelize }: Sequelize, value: unknown): value is object {
  return Array.isArray(value) || isPlain(value) || value instanceof Sequelize.Utils.SequelizeMethod;
}

/** It looks inside `where()`, `fn()` and `cast()` too. */
export function findUndefined(
  sequelize: Sequelize,
  where: unknown,
  path = 'where',
): string | undefined {
  if (where === undefined) return path;
  // `where()` may be given the definition of an attribute, which holds no value.
  if (!isCondition(sequelize, where) || ('fieldName' in where && 'Model' in where))
    return undefined;
  for (const key of Reflect.ownKeys(where)) {
    const found = findUndefined(sequelize, Reflect.get(where, key), `${path}.${String(key)}`);
    if (found) return found;
  }
  return undefined;
}

/**
 * Removes each `undefined`, and each object or array that held nothing else. An emptied `Op.or`
 * must go too, because Sequelize takes it for no rows.
 */
function dropUndefined(where: unknown): unknown {
  if (Array.isArray(where)) {
    const items = where.map(dropUndefined).filter((item) => item !== undefined);
    return items.length || !where.length ? items : undefined;
  }
  if (!isPlain(where)) return where;
  const keys = Reflect.ownKeys(where);
  const entries = keys
    .map((key) => [key, dropUndefined(where[key])] as const)
    .filter(([, value]) => value !== undefined);
  return entries.length || !keys.length ? Object.fromEntries(entries) : undefined;
}

export function isPlain(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}
