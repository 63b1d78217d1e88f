// Columns and subqueries as SQL, and their values on the way to the database and back.
import { escapeAs } from '../internals.js';
import type { Attribute, Model } from '../orm.js';
import { hasOwnPosition } from './column-facts.js';

/** An expression, with the attribute whose type it has. */
export interface Value {
  readonly sql: string;
  readonly model: Model;
  readonly attribute: Attribute;
}

const NUMBER_TYPE = /INT(EGER)?$|DECIMAL|FLOAT|REAL|DOUBLE/;
const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;

/** How Sequelize stores a time in SQLite. */
const SQLITE_TIME = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{3} \+00:00$/;

export function quote({ sequelize }: Model, name: string): string {
  return sequelize.getQueryInterface().quoteIdentifier(name);
}

/** Sequelize names the table of a statement after its model, and a joined one after its include. */
export function columnOf(model: Model, name: string, table = model.name): Value {
  const attribute = model.rawAttributes[name] as Attribute;
  return { sql: `${quote(model, table)}.${quote(model, attribute.field)}`, model, attribute };
}

/** A model with no primary key tells its rows apart by all its columns. */
export function keyOf(model: Model, table?: string): string[] {
  const { primaryKeyAttributes: key, rawAttributes } = model;
  const stored = Object.keys(rawAttributes).filter(
    (name) => rawAttributes[name]?.type.key !== 'VIRTUAL',
  );
  return (key.length ? key : stored).map((name) => columnOf(model, name, table).sql);
}

/** Selects the expressions as `name0`, `name1` and so on. `minifyAliases` leaves a literal alone. */
export function selectAs({ sequelize }: Model, name: string, all: readonly string[]): object[] {
  return all.map((sql, index) => sequelize.literal(`${sql} AS ${name}${index}`));
}

export function escapeValue({ model, attribute }: Value, value: unknown): string {
  const { sequelize } = model;
  const dialect = sequelize.getDialect();
  // In quotes, MySQL would compare a number as a double, and SQLite as text.
  const isNumber = NUMBER_TYPE.test(attribute.type.key ?? '') && NUMBER.test(String(value));
  if (isNumber && dialect !== 'postgres') return String(value);
  // The attribute's type would pass a cursor's text through a `Date`.
  const isText = typeof value === 'string' && hasOwnPosition(attribute, dialect);
  return isText ? sequelize.escape(value) : escapeAs(model, attribute, value);
}

/** Gives a value from the driver the form that it has in an instance. */
export function readValue({ attribute: { type } }: Value, value: unknown): unknown {
  if (type.key === 'BOOLEAN' && typeof value === 'number') return value !== 0;
  if (type.key !== 'DATE' || typeof value !== 'string') return value;
  // SQLite returns the stored text, which is in UTC unless it says otherwise.
  return new Date(/(Z|[+-]\d\d:\d\d)$/.test(value) ? value : `${value}+00:00`);
}

/** The value as a cursor holds it. JSON has ISO 8601, whatever the session's DateStyle. */
export function selectPosition({ sql, model, attribute }: Value): string {
  const dialect = model.sequelize.getDialect();
  if (!hasOwnPosition(attribute, dialect)) return sql;
  return dialect === 'postgres' ? `to_json(${sql}) #>> '{}'` : `CAST(${sql} AS CHAR)`;
}

export function readPosition(of: Value, value: unknown): unknown {
  const isOwnText = of.attribute.type.key === 'DATE' && !SQLITE_TIME.test(String(value));
  return isOwnText ? value : readValue(of, value);
}
