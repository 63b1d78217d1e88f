// Counts and aggregates in Node, where Prisma has no way to do it in the database. It reads only keys
// and the aggregated columns.
import type { Aggregate, Counted, Key, Row, TotalsQuery } from '../../../loader/base/adapter.js';
import { formatKey } from '../../../loader/base/keys.js';
import type { Calls } from './calls.js';
import { keyOf } from './database.js';
import { allRows, find } from './find.js';
import type { PrismaJoin } from './joins.js';
import { pick, storedValue } from './rows.js';

/** What is used of `Prisma.Decimal`, which is decimal.js. */
interface Decimal {
  readonly constructor: DecimalClass;
  plus(other: Decimal): Decimal;
  dividedBy(divisor: number): Decimal;
  lessThan(other: Decimal): boolean;
}

interface DecimalClass {
  new (value: Decimal | number): Decimal;
  clone(settings: { precision: number }): DecimalClass;
}

type Lists = Map<string, { readonly parentKey: Key; readonly rows: Row[] }>;

/** decimal.js rounds each result to 20 digits by default. PostgreSQL declares at most 1,000. */
const SUM_DIGITS = 1100;
const AVERAGE_DIGITS = 65;

const COMPARED_IN_NODE = ['Int', 'BigInt', 'Float', 'Decimal', 'DateTime', 'Boolean'];

export async function tally(calls: Calls, query: TotalsQuery<PrismaJoin>): Promise<Counted[]> {
  const { aggregates = [] } = query;
  const { scalars } = calls.database.modelOf(query.model);
  // Only the database knows the order of text and enums, so each such column has a read in its order.
  const sortedColumns = aggregates
    .map(({ column }) => column)
    .filter((column) => !COMPARED_IN_NODE.includes(scalars.get(column)?.type ?? ''));
  const sorted = new Map<string, Lists>();
  for (const column of new Set(sortedColumns))
    sorted.set(column, await readLists(calls, query, column));
  const [lists = await readLists(calls, query)] = sorted.values();

  return [...lists].map(([id, { parentKey, rows }]) => ({
    parentKey,
    count: rows.length,
    values: aggregates.map(({ name, column }) => {
      const inOrder = sorted.get(column)?.get(id)?.rows;
      const values = (inOrder ?? rows)
        .map((row) => storedValue(row, column))
        .filter((value) => value !== null);
      if (!values.length) return null;
      return inOrder ? values.at(name === 'min' ? 0 : -1) : aggregate(name, values);
    }),
  }));
}

async function readLists(
  calls: Calls,
  query: TotalsQuery<PrismaJoin>,
  sortColumn?: string,
): Promise<Lists> {
  const { parents, aggregates = [] } = query;
  const to = parents?.join.to ?? [];
  const columns = [...keyOf(query), ...to, ...aggregates.map(({ column }) => column)];
  const orderBy = sortColumn
    ? [{ column: sortColumn, isDescending: false, isNullable: false }]
    : [];
  const lists: Lists = new Map();
  for (const found of await find(calls, { ...allRows(query, columns), orderBy })) {
    const parentKey = found.parentKey ?? pick(found.row, to);
    const id = formatKey(parentKey);
    const list = lists.get(id) ?? { parentKey, rows: [] };
    lists.set(id, list);
    list.rows.push(found.row);
  }
  return lists;
}

function aggregate(name: Aggregate['name'], values: readonly unknown[]): unknown {
  if (name === 'min') return values.reduce((least, one) => (isLess(one, least) ? one : least));
  if (name === 'max') return values.reduce((most, one) => (isLess(most, one) ? one : most));
  if (isDecimal(values[0])) return aggregateDecimals(name, values as Decimal[]);
  // Big integers add up in the same way, and stay big.
  const sum = (values as number[]).reduce((total, one) => total + one);
  return name === 'sum' ? sum : Number(sum) / values.length;
}

function aggregateDecimals(name: 'sum' | 'avg', values: readonly Decimal[]): Decimal {
  const Own = (values[0] as Decimal).constructor;
  const Exact = Own.clone({ precision: SUM_DIGITS });
  const sum = values.reduce((total, one) => total.plus(one), new Exact(0));
  if (name === 'sum') return new Own(sum);
  const Rounded = Own.clone({ precision: AVERAGE_DIGITS });
  return new Own(new Rounded(sum).dividedBy(values.length));
}

function isLess(one: unknown, other: unknown): boolean {
  return isDecimal(one) ? one.lessThan(other as Decimal) : (one as number) < (other as number);
}

function isDecimal(value: unknown): value is Decimal {
  return typeof value === 'object' && value !== null && 'dividedBy' in value;
}
