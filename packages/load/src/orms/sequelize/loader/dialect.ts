// The pieces of `sql/` that fit inside or around Sequelize's own statement, as text.
import type { AggregateName, Key, SortTerm } from '../../../loader/base/adapter.js';
import type { Column } from '../../../sql/catalog.js';
import type { Dialect } from '../../../sql/dialects/dialect.js';
import { mysql } from '../../../sql/dialects/mysql.js';
import { postgres } from '../../../sql/dialects/postgres.js';
import { sqlite } from '../../../sql/dialects/sqlite.js';
import { raw, toText } from '../../../sql/fragment.js';
import type { Sql } from '../../../sql/fragment.js';
import { orderItems } from '../../../sql/order.js';
import type { Kind } from '../../../sql/sql-types.js';
import { quoteTable } from '../internals.js';
import type { Model, Sequelize } from '../orm.js';
import { columnOf, escapeValue, quote } from './values.js';
import type { Value } from './values.js';

/** The types that a dialect treats in a way of their own. It may take any other for text. */
const KINDS: Readonly<Record<string, Kind>> = {
  BOOLEAN: 'boolean',
  UUID: 'uuid',
  BLOB: 'bytes',
  JSON: 'json',
  GEOMETRY: 'other',
};

export function dialectOf(sequelize: Sequelize): Dialect {
  return [postgres, sqlite].find(({ name }) => name === sequelize.getDialect()) ?? mysql;
}

/** The terms of Sequelize's `order` that sort by the value. */
export function buildOrder({ sql, model: { sequelize } }: Value, term: SortTerm): unknown[] {
  const own = raw(sql);
  return orderItems(dialectOf(sequelize), own, term).map((item) => [
    // Sequelize can find a column by its name even if it has moved the table into a subquery.
    item.sql === own && !term.via ? term.column : sequelize.literal(write(sequelize, item.sql)),
    (item.isDescending ? 'DESC' : 'ASC') + (item.nulls ? ` NULLS ${item.nulls}` : ''),
  ]);
}

/** The keys as a subquery with the columns `_ordinal`, `_key0`, `_key1` and so on. */
export function writeKeyTable(parent: readonly Value[], keys: readonly Key[]): string {
  const { model } = parent[0] as Value;
  const columns = parent.map((one) => toColumn({ ...one, sql: quote(model, one.attribute.field) }));
  const table = raw(quoteTable(model));
  return write(model.sequelize, dialectOf(model.sequelize).keyTable({ table, columns, keys }));
}

/** `of` is the column, and `selected` the name under which a subquery has selected it. */
export function writeAggregate(name: AggregateName, of: Value, selected: string): string {
  const { sequelize } = of.model;
  const dialect = dialectOf(sequelize);
  const value = raw(selected);
  if (name === 'min' || name === 'max') {
    return write(sequelize, dialect.extreme(name, toColumn(of), value));
  }
  const isDouble = name === 'avg' && of.attribute.type.key !== 'DECIMAL';
  return `${name}(${write(sequelize, isDouble ? dialect.toDouble(value) : value)})`;
}

export function withSortHint(model: Model, columns: Iterable<string>, statement: string): string {
  const sorted = [...columns].map((name) => toColumn(columnOf(model, name)));
  const hint = write(model.sequelize, dialectOf(model.sequelize).sortHint(sorted));
  return statement.replace('SELECT ', `SELECT ${hint}`);
}

function toColumn(of: Value): Column {
  const { key = '' } = of.attribute.type;
  const bind = (value: unknown): Sql => raw(escapeValue(of, value));
  return { sql: raw(of.sql), sqlType: key, kind: KINDS[key] ?? 'text', bind };
}

function write(sequelize: Sequelize, fragment: Sql): string {
  return toText(fragment, (value) => sequelize.escape(value));
}
