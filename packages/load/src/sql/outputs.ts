// What a statement returns, and how to read it.
import type { Found, Query, Row, Totals } from '../loader/base/query.js';
import type { Value } from './catalog.js';
import type { Dialect } from './dialects/dialect.js';
import { list, sql } from './fragment.js';
import type { Sql } from './fragment.js';
import { selectPosition } from './positions.js';
import type { Rows } from './rows.js';

/** The adapter decodes the driver's value as the ORM would for `column`, if there is one. */
export interface Output extends Value {
  /** Its key in each row of the result: a column's name, or one of ours that starts with `_`. */
  readonly name: string;
}

export interface Statement<Result> {
  readonly outputs: readonly Output[];
  /** All that follows `from`. */
  readonly from: Sql;
  readonly read: (results: readonly Row[]) => Result;
}

/** Reads one value from a row of the result. */
export type Reader<Result = unknown> = (result: Row) => Result;

/** The list of a statement's values. Each is selected once, however often it is added. */
export class Outputs {
  readonly all: Output[] = [];

  add(value: Value, name = `_v${this.all.length}`): Reader {
    const same = this.all.find((one) => one.sql === value.sql && one.column === value.column);
    if (!same) this.all.push({ sql: value.sql, column: value.column, name });
    const key = same?.name ?? name;
    return (result) => result[key];
  }

  addAll(values: readonly Value[]): Reader<unknown[]> {
    const readers = values.map((value) => this.add(value));
    return (result) => readers.map((read) => read(result));
  }

  /** A row of the query's columns, and its position. */
  addRow(dialect: Dialect, query: Query, { columns, sorts }: Rows): Reader<Found> {
    const names = query.columns;
    const readers = names.map((_, index) => this.add(columns[index] as Value));
    const readPosition = query.needsPositions
      ? this.addAll(sorts.map(({ value }) => selectPosition(dialect, value)))
      : undefined;
    return (result) => {
      const row: Row = {};
      for (let index = 0; index < names.length; index++) {
        row[names[index] as string] = (readers[index] as Reader)(result);
      }
      return { row, parentKey: undefined, position: readPosition?.(result) };
    };
  }

  /** The first value is the count, and the others are the aggregates. */
  addTotals(values: readonly Value[]): Reader<Totals> {
    const read = this.addAll(values);
    return (result) => {
      const [count, ...others] = read(result).map((value, index) =>
        value === null || values[index]?.column ? value : Number(value),
      );
      return { count: count as number, values: others };
    };
  }
}

/** The whole statement. `quote` writes the name of an output. */
export function printStatement(
  { outputs, from }: Statement<unknown>,
  quote: (name: string) => Sql,
): Sql {
  const named = outputs.map((output) => sql`${output.sql} as ${quote(output.name)}`);
  return sql`select ${list(named)} from ${from}`;
}
