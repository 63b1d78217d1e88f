// Turns an `orderBy` into sort terms, and decides what the cursors of its pages hold.
import type { Model } from '../../model/model.js';
import type { PlannedSortTerm, PlannedStep } from '../base/adapter.js';
import { decimalType, finite, integerType } from '../base/column-types.js';
import type { ColumnType } from '../base/column-types.js';
import { hidesRows } from './plan.js';
import type { RelatedField, RowType } from './plan.js';
import type { Planner } from './planner.js';
import { naming, planPath } from './relations.js';
import { planDeclaredTotal } from './totals.js';

/** A term may be a client's text, and each relation in it is a subquery for every row. */
const MAX_RELATIONS = 8;

const EDGE = 'edge.';

export interface OrderTerm extends PlannedSortTerm {
  /** As the user wrote it, without `-`. */
  readonly name: string;
  /** What each step of `via` was planned from. */
  readonly relations: readonly RelatedField[];
  /** Whether the ORM can sort by it, but not compare it with a cursor. */
  readonly needsOffsets: boolean;
}

/** The list that is ordered. */
export interface OrderedList {
  readonly owner: string;
  readonly type: RowType;
  /** None in a root call. */
  readonly related: RelatedField | undefined;
  /** For an order that no client chose. */
  readonly mayBeHidden: boolean;
}

type SortValue = Pick<OrderTerm, 'column' | 'via' | 'isNullable' | 'relations'>;

/** The key breaks ties, so that every statement returns the rows in the same order. */
export function planOrder(
  planner: Planner,
  list: OrderedList,
  orderBy: unknown,
  refuse: (problem: string) => Error,
): OrderTerm[] {
  if (!Array.isArray(orderBy) || !orderBy.every(isTerm)) {
    throw refuse(
      "must be a list of column names, as in ['-createdAt'], or of { by, nulls: 'first' | 'last' }",
    );
  }
  const { adapter } = planner;
  const terms = new Map<string, OrderTerm>();
  for (const [index, given] of [...orderBy, ...list.type.key].entries()) {
    const { by, nulls } = typeof given === 'string' ? { by: given, nulls: undefined } : given;
    const isDescending = by.startsWith('-');
    const name = isDescending ? by.slice(1) : by;
    if (terms.has(name)) continue;
    const isKey = index >= orderBy.length;
    const value = isKey
      ? { column: name, isNullable: false, relations: [] }
      : planValue(planner, list, name);
    if (!value)
      throw refuse(`names ${JSON.stringify(name.slice(0, 80))}, which is no column to sort by`);

    const usual = isDescending === Boolean(adapter.sortsNullFirst) ? 'last' : 'first';
    const term = {
      ...value,
      name,
      isDescending,
      nulls: value.isNullable && nulls !== usual ? nulls : undefined,
    };
    const cursor = askAdapter(planner, list, term, [...terms.values()]);
    terms.set(name, { ...term, needsOffsets: cursor === 'offset' });
  }
  return [...terms.values()];
}

/**
 * The type of each value in a cursor, or `undefined` if cursors must hold offsets. A page that could
 * repeat or skip a row is refused.
 */
export function planCursorTypes(
  { adapter }: Planner,
  { name, model, key }: RowType,
  terms: readonly OrderTerm[],
  owner: string,
): ColumnType[] | undefined {
  if (!key.length) {
    throw new Error(
      `${owner} is a page, so ${model.name} needs a primary key. If it has none, give \`key\` in the mapping of ${name}.`,
    );
  }
  const types = terms.map(({ via, column, relations, needsOffsets }) => {
    // An average is rounded, so it may not equal itself once it has been in a cursor.
    if (needsOffsets || via?.kind === 'avg') return undefined;
    if (via?.kind === 'count') return integerType(53);
    if (via?.kind === 'sum') return sumType;
    const holder = via?.kind === 'edge' ? via.model : (relations.at(-1)?.target.model ?? model);
    const { type, isSortOnly } = adapter.describeColumn(holder, column);
    if (type ?? isSortOnly) return type;
    throw new Error(
      `${owner} is a page, but the ORM cannot compare ${holder.name}.${column} with a cursor exactly. Order the page by another column.`,
    );
  });
  return types.every((type) => type !== undefined) ? types : undefined;
}

export function plannedStep(related: RelatedField): PlannedStep {
  const { relations, join, target, through, edge, rules, options } = related;
  const types = [target, through, edge?.type].filter((type) => type !== undefined);
  const isFiltered = rules.length > 0 || Boolean(options.withDeleted) || types.some(hidesRows);
  return { relations, join, model: target.model, isFiltered };
}

/** A number where that is exact, since SQLite sorts text after every number. */
const sumType: ColumnType = (text) => {
  const sum = finite(decimalType)(text);
  return sum !== undefined && String(Number(text)) === text ? Number(text) : sum;
};

function askAdapter(
  { adapter }: Planner,
  { owner, type, related }: OrderedList,
  term: Omit<OrderTerm, 'needsOffsets'>,
  earlier: readonly OrderTerm[],
): 'keyset' | 'offset' {
  if (!term.via && !term.nulls) return 'keyset';
  return naming(`${owner} cannot be ordered by "${term.name}"`, () => {
    if (!adapter.describeSortTerm) throw new Error('the ORM can sort only by its own columns.');
    return adapter.describeSortTerm(type.model, term, related?.join, earlier);
  });
}

function planValue(planner: Planner, list: OrderedList, name: string): SortValue | undefined {
  const { adapter } = planner;
  const { type, related, mayBeHidden } = list;
  if (isSortable(type.model, name, mayBeHidden)) {
    const isNullable =
      !type.key.includes(name) && adapter.describeColumn(type.model, name).isNullable;
    return { column: name, isNullable, relations: [] };
  }
  const joinModel = related?.through?.model;
  const column = name.slice(EDGE.length);
  if (joinModel && name.startsWith(EDGE) && isSortable(joinModel, column, mayBeHidden)) {
    const { isNullable } = adapter.describeColumn(joinModel, column);
    return { column, via: { kind: 'edge', model: joinModel }, isNullable, relations: [] };
  }
  return planRelatedValue(planner, list, type, name, []);
}

function planRelatedValue(
  planner: Planner,
  list: OrderedList,
  type: RowType,
  name: string,
  followed: readonly RelatedField[],
): SortValue | undefined {
  if (isSortable(type.model, name, list.mayBeHidden)) {
    const via = { kind: 'related', steps: followed.map(plannedStep) } as const;
    return { column: name, via, isNullable: true, relations: followed };
  }
  const total = planDeclaredTotal(planner, type, name);
  if (total && total.shape !== 'exists') {
    const relations = [...followed, ...total.hops, total];
    const { name: kind = 'count', column = '' } = total.aggregate ?? {};
    const via = { kind, steps: relations.map(plannedStep) } as const;
    return { column, via, isNullable: kind !== 'count', relations };
  }
  const [first = '', ...rest] = name.split('.');
  const relation = type.model.relations.get(first);
  if (!relation || relation.isList || relation.isEmbedded || followed.length === MAX_RELATIONS)
    return undefined;
  const step = planPath(planner, type, first, list.owner);
  return planRelatedValue(planner, list, step.target, rest.join('.'), [...followed, step]);
}

function isTerm(term: unknown): term is string | { by: string; nulls?: 'first' | 'last' } {
  if (typeof term !== 'object' || term === null) return typeof term === 'string';
  const { by, nulls, ...others } = term as Record<string, unknown>;
  const hasNulls = nulls === undefined || nulls === 'first' || nulls === 'last';
  return typeof by === 'string' && hasNulls && !Object.keys(others).length;
}

function isSortable(model: Model, name: string, mayBeHidden: boolean): boolean {
  if (model.columns.has(name) || (mayBeHidden && model.hidden.has(name))) return true;
  const [first = '', ...rest] = name.split('.');
  const relation = model.relations.get(first);
  if (!relation?.isEmbedded || relation.isList) return false;
  return isSortable(relation.target, rest.join('.'), mayBeHidden);
}
