// Builds the `select` of a query, with whatever is nested in it, and takes its rows apart again.
import type { Found, Inlined, Row, SortTerm, Totals } from '../../../loader/base/adapter.js';
import type { PrismaModel } from '../describe.js';
import { and, buildCondition, buildLinkCondition, toWhere } from './conditions.js';
import type { Condition } from './conditions.js';
import type { Database, ListQuery, PrismaCountQuery, PrismaQuery, Range } from './database.js';
import type { JoinModel, PrismaJoin, RelationField } from './joins.js';
import { buildOrder, pathOf } from './order.js';
import { storedValue, withoutRelations } from './rows.js';

type Select = Record<string, unknown>;
type PrismaInlined = Inlined<PrismaJoin>;

export function selectOf(columns: readonly string[]): Select {
  return Object.fromEntries(columns.map((column) => [column, true]));
}

/** The query's columns, the related values that its cursors hold, and what is inlined in it. */
export function buildSelect(database: Database, query: PrismaQuery): Select {
  const select = selectOf(query.columns);
  for (const term of relatedTerms(query)) addPath(select, pathOf(term), term.column);
  for (const { kind, query: nested } of query.inlined ?? []) {
    const { relation, target } = fieldOf(nested);
    if (kind === 'rows') {
      select[relation.name] = buildNested(database, nested, nested);
    } else if (kind === 'totals') {
      addPath(select, ['_count'], relation.name, nestedWhere(nested));
    } else {
      select[relation.name] = { ...nestedWhere(nested), select: anyColumnOf(target), take: 1 };
    }
  }
  return select;
}

/** The order and the range. With `joinModel`, they are for that model's rows. */
export function buildRange(
  database: Database,
  { model, orderBy }: PrismaQuery,
  { limit, offset }: Range,
  joinModel?: JoinModel,
): object {
  return {
    ...(orderBy.length > 0 && {
      orderBy: buildOrder(database, database.modelOf(model), orderBy, joinModel),
    }),
    ...(limit !== undefined && { take: limit }),
    ...(offset > 0 && { skip: offset }),
  };
}

/** What to put under the relation's name in the `select` of the query's parents. */
export function buildNested(database: Database, query: PrismaQuery, range: Range): object {
  const joinModel = query.parents?.join.joinModel;
  const select = buildSelect(database, query);
  return {
    ...nestedWhere(query),
    ...(fieldOf(query).relation.isList && buildRange(database, query, range, joinModel)),
    select: joinModel
      ? { ...selectOf(edgeColumns(query)), [joinModel.relation.name]: { select } }
      : select,
  };
}

/** The rows that `buildNested` put on a parent. */
export function readNested(query: PrismaQuery, parent: Row): Found[] {
  const value = parent[fieldOf(query).relation.name] as Row[] | Row | null;
  const rows = Array.isArray(value) ? value : value ? [value] : [];
  const name = query.parents?.join.joinModel?.relation.name;
  const toFound = rowReader(query);
  return rows.map((row) => (name ? toFound(row[name] as Row, row) : toFound(row)));
}

/** `link` is the join model's row. `others` are further relations that must not stay on the row. */
export function rowReader(
  query: PrismaQuery,
  others: readonly string[] = [],
): (row: Row, link?: Row) => Found {
  const { inlined, orderBy, needsPositions } = query;
  const nested = [
    ...others,
    ...relatedTerms(query).map((term) => pathOf(term)[0] as string),
    ...(inlined ?? []).map((one) => (one.kind === 'totals' ? '_count' : nameOf(one))),
  ];
  const hasPosition = needsPositions && orderBy.some(({ via }) => via);
  return (row, link) => ({
    row: withoutRelations(row, nested),
    position: hasPosition ? orderBy.map((term) => sortValue(term, row, link)) : undefined,
    inlined: inlined?.map((one) => readInlined(one, row)),
  });
}

/** The relation of the parents that a nested read goes through. */
export function fieldOf({ parents }: PrismaCountQuery): RelationField {
  return parents?.join.field as RelationField;
}

export function nameOf({ query }: PrismaInlined): string {
  return fieldOf(query).relation.name;
}

/** What the rows of that relation must meet. On a path through a join model, they are its rows. */
export function nestedCondition(query: PrismaCountQuery): Condition {
  const { filter, parents } = query;
  const joinModel = parents?.join.joinModel;
  if (!joinModel) return buildCondition(fieldOf(query).target, filter);
  return and(
    buildCondition(joinModel.model, parents.through),
    buildLinkCondition(joinModel, filter),
  );
}

export function edgeColumns({ orderBy }: ListQuery): string[] {
  return orderBy.filter(({ via }) => via?.kind === 'edge').map(({ column }) => column);
}

export function relatedTerms({ orderBy, needsPositions }: PrismaQuery): SortTerm<PrismaJoin>[] {
  return needsPositions ? orderBy.filter(({ via }) => via?.kind === 'related') : [];
}

/** A required to-one relation takes no `where`, not even an empty one. */
function nestedWhere(query: PrismaCountQuery): object {
  const condition = nestedCondition(query);
  return condition === true ? {} : { where: toWhere(fieldOf(query).target, condition) };
}

function readInlined(inlined: PrismaInlined, row: Row): Found[] | Totals | boolean {
  if (inlined.kind === 'rows') return readNested(inlined.query, row);
  if (inlined.kind === 'exists') return (row[nameOf(inlined)] as Row[]).length > 0;
  return { count: (row['_count'] as Row)[nameOf(inlined)] as number };
}

function sortValue(term: SortTerm<PrismaJoin>, row: Row, link: Row | undefined): unknown {
  const start = term.via?.kind === 'edge' ? link : row;
  const owner = pathOf(term).reduce((one, name) => one?.[name] as Row | undefined, start);
  return owner ? storedValue(owner, term.column) : null;
}

function addPath(
  select: Select,
  path: readonly string[],
  name: string,
  value: unknown = true,
): void {
  const [first, ...rest] = path;
  if (first === undefined) {
    select[name] = value;
    return;
  }
  select[first] ??= { select: {} };
  addPath((select[first] as { select: Select }).select, rest, name, value);
}

function anyColumnOf({ key, columns }: PrismaModel): Select {
  return selectOf((key?.length ? key : columns).slice(0, 1));
}
