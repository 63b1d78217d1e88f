import { bindOperand, bindText } from './bind.js';
import { join, sql } from './fragment.js';
import type { Sql } from './fragment.js';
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

/** What to select for a key's part of a position. JSON spells times alike under any DateStyle. */
export function positionPart({ value }: SortKey): Sql {
  const { kind } = value.type;
  return kind === 'date' || kind === 'timestamp' ? value.sql : sql`${value.sql}::text`;
}

/** True for the rows that sort after the position, and with `inclusive` for the row at it. */
export function beyond(keys: readonly SortKey[], position: Position, inclusive = false): Sql {
  const descending = keys[0]?.descending;
  if (keys.every((key) => !key.value.nullable && key.descending === descending)) {
    // One row comparison, which an index on the same columns answers with a single seek.
    const values = keys.map(({ value }) => value.sql);
    const bounds = keys.map(({ value }, index) => bindText(value.type, position[index] ?? null));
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
  const test = sql`${value.sql} ${descending ? '<' : '>'}${orEqual} ${bindOperand(value.type, bound)}`;
  return value.nullable && !descending ? sql`(${test} or ${value.sql} is null)` : test;
}
