import { bindText } from './bind.js';
import { planExactText } from './exact-text.js';
import { join, sql } from './fragment.js';
import type { Sql } from './fragment.js';
import { tuple } from './json.js';
import type { Plan } from './json.js';
import type { Value } from './value.js';

/** One term of an ordering. Null sorts as the greatest value, as it does in a Postgres index. */
export interface SortKey {
  readonly name: string;
  readonly value: Value;
  readonly descending: boolean;
}

/** A row's value for each sort key, in the database's own spelling, so that nothing is rounded. */
export type Position = readonly (string | null)[];

export function reversed(keys: readonly SortKey[]): SortKey[] {
  return keys.map((key) => ({ ...key, descending: !key.descending }));
}

export function orderByClause(keys: readonly SortKey[]): Sql {
  const terms = keys.map(({ value, descending }) => [value.sql, descending ? ' desc' : '']);
  return terms.length ? sql` order by ${join(terms, ', ')}` : '';
}

/** Selects a row's position. */
export function planPosition(keys: readonly SortKey[]): Plan<Position> {
  const parts = keys.map(({ value }) => planExactText(value));
  const all = tuple(parts.map((part) => part.sql));
  const read = (json: unknown): Position => {
    const values = all.read(json);
    return parts.map((part, index) => part.read(values[index]));
  };
  return { sql: all.sql, read };
}

/** True for the rows that sort after the position, and with `inclusive` for the row at it. */
export function beyond(keys: readonly SortKey[], position: Position, inclusive = false): Sql {
  const descending = keys[0]?.descending;
  if (keys.every((key) => !key.value.nullable && key.descending === descending)) {
    // One row comparison, which an index on the same columns answers with a single seek.
    const values = keys.map(({ value }) => value.sql);
    const bounds = keys.map(({ value }, index) => bindText(value, position[index] ?? null));
    const operator = (descending ? '<' : '>') + (inclusive ? '=' : '');
    return sql`(${join(values, ', ')}) ${operator} (${join(bounds, ', ')})`;
  }
  return keys.reduceRight<Sql>((rest, key, index) => {
    const bound = position[index] ?? null;
    return sql`${compare(key, bound, '=')} and (${compare(key, bound, '')} or ${rest})`;
  }, String(inclusive));
}

function compare({ value, descending }: SortKey, bound: string | null, orEqual: '=' | ''): Sql {
  if (bound === null) {
    if (descending) return orEqual ? 'true' : sql`${value.sql} is not null`;
    return orEqual ? sql`${value.sql} is null` : 'false';
  }
  const test = sql`${value.sql} ${descending ? '<' : '>'}${orEqual} ${bindText(value, bound)}`;
  return value.nullable && !descending ? sql`(${test} or ${value.sql} is null)` : test;
}
