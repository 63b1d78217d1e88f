// Which rows a statement reads: its `from` and its `where`.
import type { CountQuery, Filter, Join, Operand, Step, Via } from '../loader/base/query.js';
import { aggregate, COUNT } from './aggregates.js';
import type { Catalog, Column, JoinTable, Table, Value } from './catalog.js';
import type { Dialect } from './dialects/dialect.js';
import { buildFilter, columnValue } from './filter.js';
import { areEqual, EMPTY, list, raw, sql, whereClause } from './fragment.js';
import type { Sql } from './fragment.js';
import { FIRST_ROW, sliceClause } from './order.js';
import { columnsOf, matchAll } from './parents.js';
import type { Match } from './parents.js';
import { subquery } from './subquery.js';

export interface Source {
  /** What follows `from`, with its `where`. */
  readonly from: Sql;
  readonly parentKey: readonly Value[];
  /** The value of each of the operands that were asked for. */
  readonly values: readonly Value[];
}

/** The target keeps its own name, so that a condition of the user's can refer to it. */
export function openRows<OwnJoin extends Join>(
  catalog: Catalog<OwnJoin>,
  { model, filter, parents, withDeleted = false }: CountQuery<OwnJoin>,
  match: Match,
  operands: readonly Operand[] = [],
): Source {
  const { dialect } = catalog;
  const table = catalog.table(model, withDeleted);
  const through = parents && catalog.joinTable(parents.join);
  const edges: Column[] = [];
  const valueOf = ({ column: name, via }: Operand): Value => {
    if (!via) return columnValue(table, name);
    if (via.kind !== 'edge')
      return valueThrough(catalog, (one) => table.column(one).sql, via, name);
    const column = (through as JoinTable).table.column(name);
    return { sql: raw(`_pairs._edge${edges.push(column) - 1}`), column };
  };
  const values = operands.map(valueOf);
  const own = filter && buildFilter(dialect, table, filter, valueOf);
  if (!parents) return { from: fromTable(table, undefined, own), parentKey: [], values };
  if (!through) {
    const { keyTable, where, parentKey } = match(columnsOf(table, parents.join.to ?? []));
    return { from: fromTable(table, keyTable, where, own), parentKey, values };
  }
  const pairs = selectPairs(dialect, through, parents.through, match, edges);
  const targetKey = through.targetKey.map((name) => table.column(name).sql);
  const from = fromTable(table, pairs.sql, areEqual(targetKey, pairs.targetKey), own);
  return { from, parentKey: pairs.parentKey, values };
}

/**
 * The value of a sort term that is in other rows, as a subquery. `outer` gives the SQL of a column
 * of the row that is being sorted.
 */
export function valueThrough<OwnJoin extends Join>(
  catalog: Catalog<OwnJoin>,
  outer: (column: string) => Sql,
  { kind, steps }: Exclude<Via, { kind: 'edge' }>,
  column: string,
): Value {
  const [step, ...rest] = steps as [Step<OwnJoin>, ...Step<OwnJoin>[]];
  const { model, filter, join, through, withDeleted } = step;
  const names = rest[0]?.join.from ?? (kind === 'count' ? [] : [column]);
  const query = { model, filter, withDeleted, parents: { join, through, keys: [] } };
  const { from, values } = rowsOfOuter(catalog, query, join.from.map(outer), names, rest.length);
  const select = (value: Value, end = EMPTY): Value => ({
    ...value,
    sql: sql`(select ${value.sql} from ${from}${end})`,
  });

  const firstRow = sliceClause(catalog.dialect, [], FIRST_ROW);
  const first = values[0] as Value;
  if (rest.length) {
    const next = (name: string): Sql => (values[names.indexOf(name)] as Value).sql;
    const inner = select(valueThrough(catalog, next, { kind, steps: rest }, column), firstRow);
    return kind === 'count' ? { sql: sql`coalesce(${inner.sql}, 0)` } : inner;
  }
  if (kind === 'related') return select(first, firstRow);
  if (kind === 'count') return select(COUNT);
  return select(aggregate(catalog.dialect, kind, first.column as Column, first.sql));
}

/**
 * The rows whose parent has the key `outer`, for a correlated subquery. They are read in a derived
 * table that refers to nothing outside it: in a self-relation its table hides the outer one, and
 * MariaDB allows no such reference. Each database merges that table, and uses its indexes.
 */
export function rowsOfOuter<OwnJoin extends Join>(
  catalog: Catalog<OwnJoin>,
  query: CountQuery<OwnJoin>,
  outer: readonly Sql[],
  columns: readonly string[],
  depth = 0,
): Omit<Source, 'parentKey'> {
  const operands = columns.map((column) => ({ column }));
  const { from, parentKey, values } = openRows(catalog, query, matchAll, operands);
  const rows = subquery(`_related${depth}`, [{ values: [...parentKey, ...values], from }]);
  const key = parentKey.map((part) => rows.outer(part).sql);
  return { from: sql`${rows.sql} where ${areEqual(key, outer)}`, values: values.map(rows.outer) };
}

/** A `cross join` keeps SQLite to this order of the tables. Other databases choose their own. */
function fromTable(table: Table, before: Sql | undefined, ...conditions: (Sql | undefined)[]): Sql {
  const joined = before ? sql`${before} cross join ` : EMPTY;
  const own = table.where && sql`(${table.where})`;
  return sql`${joined}${table.sql}${whereClause(...conditions, own)}`;
}

/** The subquery `_pairs`, which has each pair of a parent and a target once. */
function selectPairs(
  dialect: Dialect,
  { table, toParent, toTarget, hasUniquePairs }: JoinTable,
  filter: Filter | undefined,
  match: Match,
  edges: readonly Column[],
): { sql: Sql; parentKey: Value[]; targetKey: Sql[] } {
  const { keyTable, where, parentKey } = match(columnsOf(table, toParent));
  const pair = [...parentKey, ...toTarget.map((name) => columnValue(table, name))];
  const selected = [
    ...pair.map((part, index) => sql`${part.sql} as ${raw(`_pair${index}`)}`),
    ...edges.map((column, index) => {
      const least = hasUniquePairs ? column.sql : dialect.extreme('min', column, column.sql);
      return sql`${least} as ${raw(`_edge${index}`)}`;
    }),
  ];
  const from = fromTable(table, keyTable, where, filter && buildFilter(dialect, table, filter));
  const grouping = hasUniquePairs ? EMPTY : sql` group by ${list(pair.map((part) => part.sql))}`;
  const outer = pair.map((part, index) => ({ ...part, sql: raw(`_pairs._pair${index}`) }));
  return {
    sql: sql`(select ${list(selected)} from ${from}${grouping}) as _pairs`,
    parentKey: outer.slice(0, parentKey.length),
    targetKey: outer.slice(parentKey.length).map((part) => part.sql),
  };
}
