import { raw, sql } from './fragment.js';
import type { Sql } from './fragment.js';
import { isSortable } from './keyset.js';
import { valueType } from './value-type.js';
import type { Value } from './value.js';

/** Returns `undefined` for a value whose type has no such aggregate. `from` ends in a `where`. */
type Aggregator = (value: Value, from: Sql) => Value | undefined;

/** Read as a JSON number, which is exact up to 2^53. */
const WHOLE_NUMBER = valueType('integer');

export const AGGREGATES = {
  sum: arithmetic('sum'),
  avg: arithmetic('avg'),
  min: extreme(sql``),
  max: extreme(sql` desc`),
} as const;

export function rowCount(from: Sql): Value {
  return { sql: sql`(select count(*) ${from})`, type: WHOLE_NUMBER, nullable: false, decode: same };
}

/** The result is decoded by the column where it has the column's type, and is plain otherwise. */
function arithmetic(name: 'sum' | 'avg'): Aggregator {
  return (value, from) => {
    const { kind, asText } = value.type;
    const of = (operand: Sql): Sql => sql`(select ${raw(name)}(${operand}) ${from})`;
    const plain = { nullable: true, decode: same };
    if (!isSortable(value)) return undefined;
    if (kind === 'decimal' || kind === 'other') {
      return { ...value, sql: of(value.sql), nullable: true };
    }
    if (kind === 'float' || (kind === 'integer' && name === 'avg')) {
      return { ...plain, sql: of(sql`${value.sql}::float8`), type: valueType('float8') };
    }
    if (kind !== 'integer') return undefined;
    // A sum of big integers is a numeric, which keeps its digits as text does.
    return asText
      ? { ...value, sql: of(value.sql), type: valueType('numeric'), nullable: true }
      : { ...plain, sql: of(value.sql), type: WHOLE_NUMBER };
  };
}

/** By sorting, since Postgres has no `min` or `max` for UUIDs, booleans or bytes. */
function extreme(direction: Sql): Aggregator {
  return (value, from) => {
    if (!isSortable(value)) return undefined;
    const first = sql`(select ${value.sql} ${from} and ${value.sql} is not null order by 1${direction} limit 1)`;
    return { ...value, sql: first, nullable: true };
  };
}

function same(value: unknown): unknown {
  return value;
}
