// The parts of a statement that differ between databases, with the most common form of each.
import type { Key } from '../../loader/base/query.js';
import type { Column } from '../column.js';
import { EMPTY, integer, list, raw, sql, tuple } from '../fragment.js';
import type { Sql } from '../fragment.js';

export interface Dialect {
  readonly name: 'postgres' | 'mysql' | 'sqlite' | 'sqlserver';
  /** Whether an index, and an order that does not say, has null before every value. */
  readonly indexesNullFirst: boolean;
  /** Whether an order takes `nulls first` and `nulls last`. */
  readonly hasNullsClause: boolean;
  readonly hasLateral: boolean;
  /** Whether these keys travel as one parameter for each column, however many they are. */
  packsKeys(keys: Keys): boolean;
  /** The condition that a row has one of the keys. */
  isIn(keys: Keys): Sql;
  /** The keys as a subquery with the columns `_ordinal`, from 0, and `_key0`, `_key1` and so on. */
  keyTable(keys: Keys): Sql;
  /** The condition that a row ties with a cursor on one term. */
  isTied(value: Sql, position: Sql): Sql;
  /** Gives a parameter the column's type, where it is not compared with the column itself. */
  typed(column: Column, parameter: Sql): Sql;
  /** A date or a timestamp as text, with all its digits. */
  timeToText(time: Sql): Sql;
  timeFromText(column: Column, text: unknown): Sql;
  /** A big integer or a decimal as text, where a driver could round it. */
  numberToText(number: Sql): Sql;
  toDouble(number: Sql): Sql;
  extreme(name: 'min' | 'max', column: Column, value: Sql): Sql;
  /** What must follow `select` in a statement that sorts rows with these columns. */
  sortHint(columns: readonly Column[]): Sql;
}

/** At least one key, and the columns that are to equal one of them. */
export interface Keys {
  /** The columns' table, as it follows `from`. */
  readonly table: Sql;
  readonly columns: readonly Column[];
  readonly keys: readonly Key[];
}

export const BASE: Omit<Dialect, 'name' | 'keyTable'> = {
  indexesNullFirst: true,
  hasNullsClause: true,
  hasLateral: false,
  packsKeys: () => false,
  isIn: ({ columns, keys }) =>
    sql`${columnTuple(columns)} in (${list(keys.map((key) => tuple(bindKey(columns, key))))})`,
  isTied: (value, position) => sql`${value} = ${position}`,
  typed: (_column, parameter) => parameter,
  timeToText: (time) => time,
  timeFromText: (_column, text) => sql`${text}`,
  numberToText: (number) => number,
  toDouble: (number) => number,
  extreme: (name, _column, value) => sql`${raw(name)}(${value})`,
  sortHint: () => EMPTY,
};

export function encode(column: Column, value: unknown): unknown {
  return column.encode ? column.encode(value) : value;
}

export function bind(column: Column, value: unknown): Sql {
  return column.bind ? column.bind(value) : sql`${encode(column, value)}`;
}

export function bindKey(columns: readonly Column[], key: Key): Sql[] {
  return columns.map((column, index) => bind(column, key[index]));
}

/** Whether the driver's value of every part of every key passes the test. */
export function everyPart({ columns, keys }: Keys, test: (value: unknown) => boolean): boolean {
  return columns.every((column, index) => keys.every((key) => test(encode(column, key[index]))));
}

export function columnTuple(columns: readonly Column[]): Sql {
  return tuple(columns.map((column) => column.sql));
}

export function keyName(index: number): Sql {
  return raw(`_key${index}`);
}

/** The rows of a `values` list: `(0, $1), (1, $2)`. */
export function numberedRows({ columns, keys }: Keys): Sql {
  return list(keys.map((key, index) => tuple([integer(index), ...bindKey(columns, key)])));
}
