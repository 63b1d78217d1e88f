// The loader's filters as Sequelize's conditions. Sequelize escapes every value.
import type { Filter, Operand } from '../../../loader/base/adapter.js';
import { expandKeys } from '../../../loader/base/conditions.js';
import type { Model, Sequelize } from '../orm.js';
import { columnOf, escapeValue } from './values.js';
import type { Value } from './values.js';

const OPERATORS = { null: 'IS NULL', notNull: 'IS NOT NULL' } as const;

/** `conditions` are in Sequelize's own form. Each gets a group of its own, so none replaces another. */
export function buildWhere(
  model: Model,
  conditions: readonly unknown[],
  filter: Filter | undefined,
  valueFor = ({ column }: Operand): Value => columnOf(model, column),
): object {
  const { sequelize } = model;
  const { Op } = sequelize.Sequelize;

  function build(part: Filter, isInOr: boolean): object {
    switch (part.op) {
      case 'and':
      case 'or':
        return { [Op[part.op]]: part.filters.map((one) => build(one, isInOr || part.op === 'or')) };
      case 'where': {
        const where = inParentheses(model, dropUndefined(part.where) ?? {});
        // Sequelize leaves an empty condition out of an `or`, where it must match every row.
        return isInOr ? { [Op.and]: [where, sequelize.literal('1 = 1')] } : where;
      }
      case 'in': {
        const [column = '', ...others] = part.columns;
        if (others.length) return build(expandKeys(part), isInOr);
        return { [column]: { [Op.in]: part.keys.map(([value]) => value) } };
      }
      case 'null':
      case 'notNull':
        if (part.via) return sequelize.literal(`${valueFor(part).sql} ${OPERATORS[part.op]}`);
        return { [part.column]: { [part.op === 'null' ? Op.is : Op.not]: null } };
      default: {
        if (part.op === '=' && !part.isPosition) return { [part.column]: { [Op.eq]: part.value } };
        const left = valueFor(part);
        return sequelize.literal(`${left.sql} ${part.op} ${escapeValue(left, part.value)}`);
      }
    }
  }

  const groups = conditions.filter(Boolean).map((where) => inParentheses(model, where));
  return { [Op.and]: filter ? [...groups, build(filter, false)] : groups };
}

/** Without them, `literal('a or b')` would take in the conditions beside it. */
export function inParentheses({ sequelize }: Model, where: unknown): object {
  return { [sequelize.Sequelize.Op.and]: [where].flat() };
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
  if (!isCondition(sequelize, where) || typeof Reflect.get(where, 'Model') === 'function') {
    return undefined;
  }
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
