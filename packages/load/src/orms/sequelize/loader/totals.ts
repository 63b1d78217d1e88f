// Counts, aggregates and `exists`, each as a statement around that of a `findAll`.
import type {
  Aggregate,
  Counted,
  CountQuery,
  Key,
  Row,
  TotalsQuery,
} from '../../../loader/base/adapter.js';
import type { Model, SelectOptions } from '../orm.js';
import { writeAggregate } from './dialect.js';
import type { SequelizeJoin } from './joins.js';
import { keyTable, needsKeyTable, readParentKey } from './parent-keys.js';
import { sourceOf, withColumnsOf } from './source.js';
import type { Call } from './source.js';
import { columnOf, readValue } from './values.js';
import type { Value } from './values.js';

export async function countRows(call: Call, query: TotalsQuery<SequelizeJoin>): Promise<Counted[]> {
  const { aggregates = [], parents } = query;
  const source = await sourceOf(call, query);
  const { parent, target } = source;
  const keys = parents?.keys ?? [];
  const columns = aggregates.map(({ column }) => columnOf(target.model, column));

  const matching = needsKeyTable(parent, keys) && keyTable(parent, keys);
  const groups = keys.length > 1 ? parent.map((_column, index) => `_parent${index}`) : [];
  const selected = [
    'count(*) AS _count',
    ...aggregates.map((one, index) => selectAggregate(one, columns[index] as Value, index)),
    ...(matching ? ['_ordinal'] : groups),
  ];
  const grouping = groups.length ? ` GROUP BY ${groups.join(', ')}` : '';
  const rest = matching
    ? ` JOIN ${matching.table} ON ${matching.matches} GROUP BY _ordinal`
    : grouping;
  const rows = await withColumnsOf(
    source,
    columns.map(({ sql }) => sql),
    (sql, options) =>
      run(target.model, `SELECT ${selected.join(', ')} FROM (${sql}) AS _rows${rest}`, options),
  );
  return rows
    .filter((row) => !parents || Number(row['_count']) > 0)
    .map((row) => ({
      parentKey: readParentKey(parent, keys, row),
      count: Number(row['_count']),
      values: aggregates.map((one, index) =>
        readAggregate(one, columns[index] as Value, row[`_total${index}`]),
      ),
    }));
}

export async function findParentsWithRows(
  call: Call,
  query: CountQuery<SequelizeJoin>,
): Promise<Key[]> {
  const source = await sourceOf(call, query);
  const { parent, target } = source;
  const keys = query.parents?.keys ?? [];
  const write = (sql: string): string => {
    if (keys.length < 2) return `${sql} LIMIT 1`;
    const { table, matches } = keyTable(parent, keys);
    return `SELECT _ordinal FROM ${table} WHERE EXISTS (SELECT 1 FROM (${sql}) AS _rows WHERE ${matches})`;
  };
  const rows = await withColumnsOf(
    source,
    [],
    (sql, options) => run(target.model, write(sql), options),
    false,
  );
  return rows.map((row) => readParentKey(parent, keys, row));
}

function run({ sequelize }: Model, sql: string, options: SelectOptions): Promise<Row[]> {
  return sequelize.query(sql, { ...options, type: 'SELECT', raw: true, plain: false });
}

function selectAggregate({ name }: Aggregate, column: Value, index: number): string {
  const sql = writeAggregate(name, column, `_value${index}`);
  // SQLite's driver would round a big integer.
  const isSqlite = column.model.sequelize.getDialect() === 'sqlite';
  const isText = isSqlite && column.attribute.type.key === 'BIGINT' && name !== 'avg';
  return `${isText ? `CAST(${sql} AS TEXT)` : sql} AS _total${index}`;
}

function readAggregate({ name }: Aggregate, column: Value, value: unknown): unknown {
  const { key } = column.attribute.type;
  if (value === null || key === 'DECIMAL') return value;
  if (key === 'BIGINT' && name !== 'avg') {
    // Outside PostgreSQL, Sequelize gives a big integer as text only if a number cannot hold it.
    const isPostgres = column.model.sequelize.getDialect() === 'postgres';
    return !isPostgres && Number.isSafeInteger(Number(value)) ? Number(value) : value;
  }
  return name === 'sum' || name === 'avg' ? Number(value) : readValue(column, value);
}
