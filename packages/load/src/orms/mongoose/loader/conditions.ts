import type { Filter, Operand } from '../../../loader/base/adapter.js';
import { allOf, expandKeys, withoutUndefined } from '../../../loader/base/conditions.js';
import { badInput } from '../../../loader/base/errors.js';
import type { ModelInfo } from '../describe.js';
import { isDocument } from '../internals.js';
import type { Condition, MongooseModel, SchemaType } from '../orm.js';
import { storedName } from '../projection.js';
import { isPlainObject, isRow } from '../values.js';

const OPERATORS = { '=': '$eq', '<': '$lt', '<=': '$lte', '>': '$gt', '>=': '$gte' };

const BRANCHES = ['$and', '$or', '$nor'];

/** Where MongoDB finds an operand. `type` is given if Mongoose will not cast the condition. */
export interface Field {
  readonly name: string;
  readonly type?: SchemaType | undefined;
}

/**
 * Separates the comparisons with a cursor, which must not pass through Mongoose. It would run the
 * path's setters on the position, and `lowercase` would move it away from a stored `Zoe`.
 */
export function splitFilter(
  filter: Filter | undefined,
): Record<'rules' | 'seek', Filter | undefined> {
  const partsOf = (one: Filter): Filter[] =>
    one.op === 'and' ? one.filters.flatMap(partsOf) : [one];
  const parts = filter ? partsOf(filter) : [];
  return {
    rules: allOf(...parts.filter((one) => !isSeek(one))),
    seek: allOf(...parts.filter(isSeek)),
  };
}

function isSeek(filter: Filter): boolean {
  if ('filters' in filter) return filter.filters.every(isSeek);
  return filter.op === '=' ? Boolean(filter.isPosition) : 'column' in filter;
}

export function operandsOf(filter: Filter | undefined): Operand[] {
  if (filter && 'filters' in filter) return filter.filters.flatMap(operandsOf);
  return filter && 'column' in filter ? [filter] : [];
}

/** A value is always the operand of an operator, so it cannot be read as an operator itself. */
export function buildCondition(
  info: ModelInfo,
  filter: Filter,
  fieldOf = ({ column }: Operand): Field => ({ name: storedName(info, column) }),
): Condition {
  const { base } = info.model as MongooseModel;
  // With `sanitizeFilter`, Mongoose refuses an operator that is not marked as trusted.
  const on = (operand: Operand, operators: Condition): Condition => ({
    [fieldOf(operand).name]: base.trusted(operators),
  });
  const nothing = (): Condition => on({ column: '_id' }, { $in: [] });
  switch (filter.op) {
    case 'and':
    case 'or': {
      const parts = filter.filters.map((one) => buildCondition(info, one, fieldOf));
      if (parts.length) return { [`$${filter.op}`]: parts };
      return filter.op === 'or' ? nothing() : {};
    }
    case 'where':
      return withoutEmptyOr(withoutUndefined(toPlain(filter.where)) as Condition, nothing());
    case 'null':
      return on(filter, { $eq: null });
    case 'notNull':
      return on(filter, { $ne: null });
    case 'in':
      return filter.columns.length > 1
        ? buildCondition(info, expandKeys(filter))
        : on({ column: filter.columns[0] as string }, { $in: filter.keys.map(([value]) => value) });
    default: {
      const value = fieldOf(filter).type?.cast(filter.value) ?? filter.value;
      return on(filter, { [OPERATORS[filter.op]]: value });
    }
  }
}

/**
 * Mongoose reads an instance of the user's class as a branch of `$and`, or as a set of operators. Its
 * plain copy can be searched for `undefined`, and Mongoose may cast it in place.
 */
export function toPlain(where: unknown, isBranch = false): unknown {
  if (Array.isArray(where)) return where.map((one) => toPlain(one, isBranch));
  if (!isRow(where) || isDocument(where)) return where;
  const names = Object.keys(where);
  if (!isBranch && !isPlainObject(where) && !names.some((name) => name.startsWith('$')))
    return where;
  const copies = names.map(
    (name) => [name, toPlain(where[name], BRANCHES.includes(name))] as const,
  );
  return { ...where, ...Object.fromEntries(copies) };
}

/** Mongoose drops `$or: []`, which would then match every document instead of none. */
function withoutEmptyOr(where: Condition, nothing: Condition): Condition {
  const fixed = { ...where };
  for (const operator of BRANCHES) {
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

export function findOperators(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(findOperators);
  if (!isPlainObject(value)) return [];
  return Object.entries(value).flatMap(([name, inner]) =>
    name.startsWith('$') ? [name, ...findOperators(inner)] : findOperators(inner),
  );
}
