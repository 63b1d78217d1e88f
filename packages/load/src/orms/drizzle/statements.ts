// One statement for each query of the loader, written with Drizzle's select builder. The target
// table is never aliased, so a condition on the imported table works.
import { sql } from 'drizzle-orm';
import type { Column, SQL } from 'drizzle-orm';
import type { Counted, CountQuery, Found, Parents, Query, Row } from '../../loader/base/adapter.js';
import { dialectOf } from './column-facts.js';
import {
  buildFilter,
  buildOrder,
  buildPosition,
  isIn,
  joinWith,
  list,
  pick,
  unnest,
} from './conditions.js';
import type { Columns } from './conditions.js';
import type { TableInfo } from './describe.js';
import type { DrizzleJoin } from './joins.js';

type Fields = Record<string, unknown>;

/** What the loader uses of a database or a transaction, which is the same in every dialect. */
export interface Executor {
  select(fields: Fields): { from(source: unknown): Select };
}

interface Select extends PromiseLike<Row[]> {
  innerJoin(source: unknown, on: SQL): Select;
  innerJoinLateral(source: unknown, on: SQL): Select;
  where(condition: SQL | undefined): Select;
  groupBy(...terms: unknown[]): Select;
  orderBy(...terms: unknown[]): Select;
  limit(limit: number): Select;
  offset(offset: number): Select;
  as(alias: string): Fields;
}

/** Where one statement's rows come from. */
interface RowSet {
  readonly select: (fields: Fields) => Select;
  /** Each row's parent. */
  readonly parentKey: readonly SQL[];
}

const PARENT = '_parent';
const POSITION = '_position';

export async function findRows(
  db: Executor,
  info: TableInfo,
  query: Query<DrizzleJoin>,
): Promise<Found[]> {
  const { parents, perParent, orderBy, needsPositions } = query;
  const columns = info.columns as Columns;
  const fields: Fields = Object.fromEntries(query.columns.map((name) => [name, columns[name]]));
  const positions = needsPositions
    ? orderBy.map(({ column }) => buildPosition(columns[column] as Column))
    : [];
  positions.forEach((position, index) => {
    if (position) fields[POSITION + index] = position.as(POSITION + index);
  });

  const isPostgres = dialectOf(Object.values(columns)[0] as Column) === 'Pg';
  const select = !perParent ? selectAll : isPostgres ? selectLateral : selectNumbered;
  const rows = await withRange(select(db, info, query, fields), query);

  const keyNames = parents?.join.joinTable
    ? parents.join.from.map((_, index) => PARENT + index)
    : [];
  if (!keyNames.length && !positions.some(Boolean)) return rows.map((row) => ({ row }));
  return rows.map((found) => ({
    row: Object.fromEntries(query.columns.map((name) => [name, found[name]])),
    parentKey: keyNames.length ? keyNames.map((name) => found[name]) : undefined,
    position: positions.map(
      (own, index) => found[own ? POSITION + index : (orderBy[index]?.column ?? '')],
    ),
  }));
}

export async function countRows(
  db: Executor,
  info: TableInfo,
  query: CountQuery<DrizzleJoin>,
): Promise<Counted[]> {
  const { select, parentKey } = rowSet(db, info, query);
  const counted = select({ ...keyFields(parentKey), count: sql`count(*)`.mapWith(Number) });
  const rows = await (parentKey.length ? counted.groupBy(...parentKey) : counted);
  return rows.map((row) => ({
    parentKey: parentKey.map((_, index) => row[PARENT + index]),
    count: row['count'] as number,
  }));
}

function selectAll(
  db: Executor,
  info: TableInfo,
  query: Query<DrizzleJoin>,
  fields: Fields,
): Select {
  const { select, parentKey } = rowSet(db, info, query);
  const all = select({ ...fields, ...(query.parents?.join.joinTable && keyFields(parentKey)) });
  return all.orderBy(...buildOrder(info.columns as Columns, query.orderBy));
}

/** With an index on the foreign key and the order, PostgreSQL reads only the rows that it returns. */
function selectLateral(
  db: Executor,
  info: TableInfo,
  query: Query<DrizzleJoin>,
  fields: Fields,
): Select {
  const { orderBy, perParent } = query;
  const parents = query.parents as Parents<DrizzleJoin>;
  const columns = info.columns as Columns;
  const keyColumns = parentColumns(info, parents.join);
  const parentKey = namedColumns('_parents', PARENT, keyColumns);
  const sorted = Object.fromEntries(orderBy.map(({ column }) => [column, columns[column]]));
  const ofOneParent = rowSet(db, info, query, areEqual(keyColumns, parentKey))
    .select({ ...sorted, ...fields })
    .orderBy(...buildOrder(columns, orderBy));
  const rows = withRange(ofOneParent, perParent).as('_rows');

  const names = keyColumns.map((_, index) => sql.identifier(PARENT + index));
  return db
    .select({ ...fieldsOf(rows, fields), ...(parents.join.joinTable && keyFields(parentKey)) })
    .from(
      sql`${unnest(keyColumns, parents.keys)} as ${sql.identifier('_parents')} (${list(names)})`,
    )
    .innerJoinLateral(rows, sql`true`)
    .orderBy(...buildOrder(rows as Columns, orderBy));
}

/** MariaDB and SQLite have no lateral join, so they number each parent's rows. */
function selectNumbered(
  db: Executor,
  info: TableInfo,
  query: Query<DrizzleJoin>,
  fields: Fields,
): Select {
  const { limit, offset = 0 } = query.perParent ?? {};
  const { select, parentKey } = rowSet(db, info, query);
  const order = buildOrder(info.columns as Columns, query.orderBy);
  const sorted = order.length ? sql` order by ${list(order)}` : undefined;
  const shown = { ...fields, ...(query.parents?.join.joinTable && keyFields(parentKey)) };
  const number = sql`row_number() over (partition by ${list(parentKey)}${sorted})`;
  const rows = select({ ...shown, _number: number.as('_number') }).as('_rows');
  const upTo = limit === undefined ? undefined : sql` and ${rows['_number']} <= ${offset + limit}`;
  return db
    .select(fieldsOf(rows, shown))
    .from(rows)
    .where(sql`${rows['_number']} > ${offset}${upTo}`)
    .orderBy(rows['_number']);
}

/** `ofParent` takes the place of the condition that the parent is one of the query's. */
function rowSet(
  db: Executor,
  info: TableInfo,
  query: CountQuery<DrizzleJoin>,
  ofParent?: SQL,
): RowSet {
  const { filter, parents } = query;
  const columns = info.columns as Columns;
  const own = filter && buildFilter(columns, filter);
  const from = (fields: Fields): Select => db.select(fields).from(info.table);
  if (!parents) return { select: (fields) => from(fields).where(own), parentKey: [] };

  const keyColumns = parentColumns(info, parents.join);
  const belongs = ofParent ?? isIn(keyColumns, parents.keys);
  const { joinTable } = parents.join;
  if (!joinTable) {
    return {
      select: (fields) => from(fields).where(both(belongs, own)),
      parentKey: keyColumns.map((column) => sql`${column}`.mapWith(column)),
    };
  }
  const { table, toParent, toTarget, targetKey, hasUniquePairs } = joinTable;
  const named = (prefix: string, all: readonly Column[]): SQL[] =>
    all.map((column, index) => sql`${column} as ${sql.identifier(prefix + index)}`);
  const pair = list([...named(PARENT, toParent), ...named('_target', toTarget)]);
  const where = both(belongs, parents.through && buildFilter(joinTable.columns, parents.through));
  const distinct = sql.raw(hasUniquePairs ? '' : 'distinct ');
  const pairs = sql`(select ${distinct}${pair} from ${table} where ${where}) as ${sql.identifier('_pairs')}`;
  const on = areEqual(pick(columns, targetKey), namedColumns('_pairs', '_target', toTarget));
  return {
    select: (fields) => from(fields).innerJoin(pairs, on).where(own),
    parentKey: namedColumns('_pairs', PARENT, toParent),
  };
}

/** The columns that hold the parent's key: the target's own, or the join table's. */
function parentColumns(info: TableInfo, { to = [], joinTable }: DrizzleJoin): readonly Column[] {
  return joinTable?.toParent ?? pick(info.columns as Columns, to);
}

/** The numbered columns of one of our subqueries, each decoded as the column that it stands for. */
function namedColumns(alias: string, prefix: string, columns: readonly Column[]): SQL[] {
  return columns.map((column, index) =>
    sql`${sql.identifier(alias)}.${sql.identifier(prefix + index)}`.mapWith(column),
  );
}

function keyFields(parentKey: readonly SQL[]): Fields {
  return Object.fromEntries(
    parentKey.map((part, index) => [PARENT + index, part.as(PARENT + index)]),
  );
}

function fieldsOf(subquery: Fields, fields: Fields): Fields {
  return Object.fromEntries(Object.keys(fields).map((name) => [name, subquery[name]]));
}

function areEqual(columns: readonly Column[], values: readonly SQL[]): SQL {
  return joinWith(
    'and',
    columns.map((column, index) => sql`${column} = ${values[index]}`),
  );
}

function both(one: SQL, other: SQL | undefined): SQL {
  return other ? sql`${one} and ${other}` : one;
}

/** MySQL and SQLite take no offset without a limit. */
function withRange(select: Select, range: Query['perParent']): Select {
  const { limit, offset = 0 } = range ?? {};
  if (offset > 0) return select.limit(limit ?? Number.MAX_SAFE_INTEGER).offset(offset);
  return limit === undefined ? select : select.limit(limit);
}
