// Makes the user's `FindOptionsWhere` safe to hand to TypeORM, which skips what it finds empty.
import { GraphQLError } from 'graphql';
import type { DataSource, EntityMetadata } from 'typeorm';
import { isOperator, mapOperator } from '../internals.js';
import type { Operator } from '../internals.js';

/** What `prepareWhere` returns for an empty list of alternatives. TypeORM would return every row. */
export const NO_ROWS = Symbol('no rows');

/** `undefined` is every row. */
type Prepared = object | typeof NO_ROWS | undefined;

/** A copy of a condition without its `undefined` parts. */
export function prepareWhere(
  dataSource: DataSource,
  entity: EntityMetadata,
  where: object,
  prefix = '',
): Prepared {
  if (Array.isArray(where)) {
    const alternatives = (where as (object | undefined)[])
      .filter((one) => one !== undefined)
      .map((one) => prepareWhere(dataSource, entity, one, prefix))
      .filter((one) => one !== NO_ROWS);
    if (!alternatives.length) return NO_ROWS;
    // As in TypeORM, an empty alternative is skipped, and does not stand for every row.
    const stated = alternatives.filter((one) => one !== undefined);
    return stated.length ? stated : undefined;
  }
  const prepareValue = (path: string, value: unknown): unknown => {
    // Unless the data source says what null means, TypeORM 0.3 would drop the condition.
    if (value === null && dataSource.options.invalidWhereValuesBehavior?.null === undefined) {
      // Any other error of a statement is hidden from the client, as one of the database.
      throw new GraphQLError(`${entity.name}.${path} is null in a where. Use IsNull() instead.`);
    }
    if (isOperator(value)) return isAbsent(value) ? undefined : copyOperator(value);
    if (typeof value !== 'object' || value === null) return value;
    if (entity.findColumnWithPropertyPathStrict(path)) return value;
    const target = entity.findRelationWithPropertyPath(path)?.inverseEntityMetadata;
    if (target) return prepareWhere(dataSource, target, value);
    const isEmbedded = entity.findEmbeddedWithPropertyPath(path);
    return isEmbedded ? prepareWhere(dataSource, entity, value, `${path}.`) : value;
  };
  const entries = entriesOf(where)
    .map(([key, value]) => [key, prepareValue(prefix + key, value)] as const)
    .filter(([, value]) => value !== undefined);
  if (entries.some(([, value]) => value === NO_ROWS)) return NO_ROWS;
  return entries.length ? Object.fromEntries(entries) : undefined;
}

/** Looks into operators, and into entities that stand as conditions, since TypeORM does. */
export function findUndefined(
  where: unknown,
  path = 'where',
  seen = new Set(),
): string | undefined {
  if (where === undefined) return path;
  if (typeof where !== 'object' || where === null || ArrayBuffer.isView(where)) return undefined;
  if (seen.has(where)) return undefined;
  seen.add(where);
  if (isOperator(where)) {
    const inner = where.objectLiteralParameters ?? where.value;
    return where.useParameter ? findUndefined(inner, path, seen) : undefined;
  }
  for (const [key, value] of entriesOf(where)) {
    const found = findUndefined(value, `${path}.${key}`, seen);
    if (found) return found;
  }
  return undefined;
}

/** TypeORM reads a condition's inherited properties too. */
function entriesOf(where: object): [string, unknown][] {
  const entries: [string, unknown][] = [];
  for (const key in where) entries.push([key, (where as Record<string, unknown>)[key]]);
  return entries;
}

/** Whether an operand is `undefined`, or an operator has none that is not, as in `Not(undefined)`. */
function isAbsent(operand: unknown): boolean {
  if (!isOperator(operand)) return operand === undefined;
  const { type, child, value, useParameter } = operand;
  if (child) return isAbsent(child);
  if (type === 'or') return (value as unknown[]).some(isAbsent);
  if (type === 'and' || type === 'between') return (value as unknown[]).every(isAbsent);
  return useParameter && value === undefined;
}

/** TypeORM applies a column's transformer to the operator itself, anew in each statement. */
function copyOperator(operator: Operator): Operator {
  const copyPart = (part: unknown): unknown => {
    if (isOperator(part)) return copyOperator(part);
    if (!Array.isArray(part)) return part;
    return part.filter((one) => !(isOperator(one) && isAbsent(one))).map(copyPart);
  };
  return mapOperator(operator, copyPart);
}
