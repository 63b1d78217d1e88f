// Prisma cuts a time to milliseconds, both in rows and in conditions. To page exactly by a finer
// column, this file reads the missing digits with raw SQL. Rows still come from `findMany` alone.
import type { Comparison, Filter, Found, Key, Row } from '../../../loader/base/adapter.js';
import { dateType } from '../../../loader/base/column-types.js';
import type { ColumnType } from '../../../loader/base/column-types.js';
import { allOf } from '../../../loader/base/conditions.js';
import { formatKey, splitInto } from '../../../loader/base/keys.js';
import { defaultSchemaOf } from '../internals.js';
import type { PrismaModel, Scalar } from '../describe.js';
import type { Calls } from './calls.js';
import { hasKeys } from './conditions.js';
import { keyOf } from './database.js';
import type { Find, ListQuery, PrismaQuery } from './database.js';
import { pick, positionOf } from './rows.js';

const EXACT_TIME = /^(.{19}\.\d{3})(\d{3})Z$/;
const KEYS_PER_STATEMENT = 1000;

/** Prisma's engine sends a string as `text`, which PostgreSQL does not compare with a `uuid`. */
const CASTS: Readonly<Record<string, string>> = { Uuid: '::uuid' };

/** A time as Prisma has it, and the microseconds past that millisecond. */
class ExactTime {
  readonly date: Date;
  readonly microseconds: number;

  constructor(date: Date, microseconds: number) {
    this.date = date;
    this.microseconds = microseconds;
  }

  toString(): string {
    return `${this.date.toISOString().slice(0, -1)}${String(this.microseconds).padStart(3, '0')}Z`;
  }
}

interface Table {
  readonly calls: Calls;
  readonly model: PrismaModel;
  readonly key: readonly string[];
}

interface TimedKey {
  readonly key: Key;
  readonly time: ExactTime;
}

export const exactTimeType: ColumnType = (text) => {
  const [, milliseconds, microseconds] = EXACT_TIME.exec(text) ?? [];
  const date = milliseconds && dateType(`${milliseconds}Z`);
  return date instanceof Date ? new ExactTime(date, Number(microseconds)) : undefined;
};

/** Prisma's own `DateTime` has three digits, except on SQL Server. */
export function hasMicroseconds(provider: string, { type, nativeType }: Scalar): boolean {
  if (type !== 'DateTime' || nativeType === 'Date') return false;
  if (!nativeType) return provider === 'sqlserver';
  const digits = /\d+/.exec(nativeType)?.[0];
  return digits ? Number(digits) > 3 : provider !== 'mysql';
}

export function hasExactSeek(filter: Filter | undefined): boolean {
  if (!filter) return false;
  if ('filters' in filter) return filter.filters.some(hasExactSeek);
  return 'value' in filter && filter.value instanceof ExactTime;
}

/** The query's own sort columns whose microseconds are read apart. */
export function exactColumnsOf(
  provider: string,
  model: PrismaModel,
  { orderBy }: ListQuery,
): string[] {
  if (provider !== 'postgresql') return [];
  return orderBy.flatMap(({ column, via }) => {
    const scalar = !via && model.scalars.get(column);
    return scalar && hasMicroseconds(provider, scalar) ? column : [];
  });
}

/** Runs `find` so that its seek and its rows' positions are exact. Its ranges share the raw SQL. */
export async function findExactly(calls: Calls, query: PrismaQuery, find: Find): Promise<Found[]> {
  const model = calls.database.modelOf(query.model);
  const columns = query.needsPositions ? exactColumnsOf(calls.database.provider, model, query) : [];
  if (!columns.length && !query.ranges && !hasExactSeek(query.filter)) return find(query);

  const table = { calls, model, key: keyOf(query) };
  const attempt = async (): Promise<Found[] | undefined> => {
    const neighbours = new Map<ExactTime, Promise<TimedKey[]>>();
    const found: Found[] = [];
    for (const { filter, orderBy } of query.ranges ?? [
      { filter: undefined, orderBy: query.orderBy },
    ]) {
      const limit = query.limit && query.limit - found.length;
      if (limit === 0) break;
      const whole = allOf(query.filter, filter);
      const exact = whole && (await replaceSeeks(table, whole, neighbours));
      const part = await find({ ...query, filter: exact, orderBy, limit, ranges: undefined });
      for (const one of part) found.push(one);
    }
    return columns.length ? withPositions(table, query, columns, found) : found;
  };
  // A row may be changed or deleted between the statements.
  const found = (await attempt()) ?? (await attempt()) ?? (await attempt());
  if (found) return found;
  throw new Error(
    `Raw SQL does not see the rows that findMany returned from ${model.name}, so the microseconds of ${columns.join(' and ')} are unknown. Apply row-level security to $queryRawUnsafe too, or order the page by another column.`,
  );
}

/** Returns `undefined` if a row no longer has the time that `findMany` returned. */
async function withPositions(
  table: Table,
  { orderBy }: PrismaQuery,
  columns: readonly string[],
  found: readonly Found[],
): Promise<Found[] | undefined> {
  const keys = found.map(({ row }) => pick(row, table.key));
  const times = new Map<string, Map<string, ExactTime>>();
  for (const column of columns) times.set(column, await readTimes(table, column, keys));

  const exactValue = (row: Row, value: unknown, index: number): unknown => {
    const term = orderBy[index];
    const byKey = term && !term.via && times.get(term.column);
    if (!byKey || !(value instanceof Date)) return value;
    const time = byKey.get(formatKey(pick(row, table.key)));
    return time?.date.getTime() === value.getTime() ? time : undefined;
  };
  const placed = found.map((one) => ({
    ...one,
    position: positionOf(one, orderBy).map((value, index) => exactValue(one.row, value, index)),
  }));
  return placed.some(({ position }) => position.includes(undefined)) ? undefined : placed;
}

async function readTimes(
  table: Table,
  column: string,
  keys: readonly Key[],
): Promise<Map<string, ExactTime>> {
  const { model, key } = table;
  const casts = key.map((name) => CASTS[model.scalars.get(name)?.nativeType ?? ''] ?? '');
  const tuple = (row: number): string =>
    `(${casts.map((cast, index) => `$${row * casts.length + index + 1}${cast}`).join(', ')})`;
  const keyColumns = key.map((name) => quoteColumn(model, name)).join(', ');
  const times = new Map<string, ExactTime>();
  for (const part of splitInto(keys, KEYS_PER_STATEMENT)) {
    const where = `(${keyColumns}) in (${part.map((_, row) => tuple(row)).join(', ')})`;
    for (const one of await select(table, column, where, part.flat())) {
      times.set(formatKey(one.key), one.time);
    }
  }
  return times;
}

/** `neighbours` keeps the rows of each cursor's millisecond, since a seek compares with it twice. */
async function replaceSeeks(
  table: Table,
  filter: Filter,
  neighbours: Map<ExactTime, Promise<TimedKey[]>>,
): Promise<Filter> {
  if ('filters' in filter) {
    const filters = filter.filters.map((one) => replaceSeeks(table, one, neighbours));
    return { op: filter.op, filters: await Promise.all(filters) };
  }
  if (!('value' in filter) || !(filter.value instanceof ExactTime)) return filter;
  const { op, column, value } = filter;
  const rows = neighbours.get(value) ?? readNeighbours(table, column, value);
  neighbours.set(value, rows);
  const near = await rows;
  const compare = (one: Comparison): Filter => compareExactly(table, column, one, value, near);
  return op === '=' ? { op: 'and', filters: [compare('>='), compare('<=')] } : compare(op);
}

/** The rows in the same millisecond, but not at the same time: one insert can give many rows that. */
function readNeighbours(
  table: Table,
  column: string,
  { date, microseconds }: ExactTime,
): Promise<TimedKey[]> {
  const name = quoteColumn(table.model, column);
  const where = `${name} >= $1 and ${name} < $2 and ${microsecondsOf(name)} <> $3`;
  return select(table, column, where, [date, nextMillisecond(date), microseconds]);
}

/** Compares whole milliseconds, and names by key the rows in the cursor's own that this misjudges. */
function compareExactly(
  { key: columns }: Table,
  column: string,
  op: Comparison,
  { date, microseconds }: ExactTime,
  neighbours: readonly TimedKey[],
): Filter {
  // `>` and `<=` divide the rows just after the time, and `>=` and `<` just before it.
  const dividesAfter = op === '>' || op === '<=';
  const keys = neighbours
    .filter(({ time }) => time.microseconds > microseconds === dividesAfter)
    .map(({ key }) => key);
  const value = dividesAfter ? nextMillisecond(date) : date;
  const roughly: Filter = { op: op.startsWith('>') ? '>=' : '<', column, value };
  if (!keys.length) return roughly;
  const misjudged: Filter = { op: 'in', columns, keys };
  return op.endsWith('=')
    ? { op: 'and', filters: [roughly, { op: 'where', where: { NOT: hasKeys(columns, keys) } }] }
    : { op: 'or', filters: [roughly, misjudged] };
}

/** Only names from the Prisma schema are written into the SQL. Every value is a parameter. */
async function select(
  { calls, model, key }: Table,
  column: string,
  where: string,
  values: readonly unknown[],
): Promise<TimedKey[]> {
  const time = quoteColumn(model, column);
  const keyColumns = key.map((name, index) => `${quoteColumn(model, name)} as key${index}`);
  const schema = model.schema ?? defaultSchemaOf(calls.db);
  const table = [...(schema ? [schema] : []), model.table].map(quote).join('.');
  const rows = await calls.queryRaw(
    `select ${keyColumns.join(', ')}, ${time} as time, ${microsecondsOf(time)} as microseconds from ${table} where ${time} is not null and ${where}`,
    values,
  );
  return rows.map((row) => ({
    key: key.map((_, index) => row[`key${index}`]),
    time: new ExactTime(row['time'] as Date, row['microseconds'] as number),
  }));
}

function microsecondsOf(column: string): string {
  return `extract(microseconds from ${column})::int % 1000`;
}

function nextMillisecond(date: Date): Date {
  return new Date(date.getTime() + 1);
}

function quoteColumn({ scalars }: PrismaModel, name: string): string {
  return quote(scalars.get(name)?.column ?? name);
}

function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
