import { formatValue } from '../../loader/base/keys.js';
import type { Column } from '../catalog.js';
import { list, raw, sql } from '../fragment.js';
import type { Sql } from '../fragment.js';
import { BASE, columnTuple, encode, everyPart, keyName, numberedRows } from './dialect.js';
import type { Dialect, Keys } from './dialect.js';

export const postgres: Dialect = {
  ...BASE,
  name: 'postgres',
  indexesNullFirst: false,
  hasLateral: true,
  packsKeys,

  isIn(keys) {
    const { columns } = keys;
    if (columns.length > 1) {
      return sql`${columnTuple(columns)} in (select ${keyNames(keys)} from ${keyTable(keys)} as _in)`;
    }
    return packsKeys(keys)
      ? sql`${columnTuple(columns)} = any(${arrayOf(keys, 0)})`
      : BASE.isIn(keys);
  },
  keyTable,

  // JSON has ISO 8601, whatever the session's DateStyle.
  timeToText: (time) => sql`to_json(${time}) #>> '{}'`,
  // As text first, or a driver may pass it through a `Date`.
  timeFromText: ({ sqlType }, text) => sql`cast(cast(${text} as text) as ${raw(sqlType)})`,
  numberToText: (number) => sql`cast(${number} as text)`,
  toDouble: (number) => sql`cast(${number} as float8)`,

  extreme(name, column, value) {
    // PostgreSQL sorts these three, but has no `min` or `max` for them.
    if (!['boolean', 'uuid', 'bytes'].includes(column.kind)) {
      return BASE.extreme(name, column, value);
    }
    const direction = raw(name === 'min' ? 'asc' : 'desc');
    return sql`(array_agg(${value} order by ${value} ${direction} nulls last))[1]`;
  },
};

/** Only the driver knows the text of any other value, such as a `Date`. */
function packsKeys(keys: Keys): boolean {
  return everyPart(keys, (value) => typeof value !== 'object' || value instanceof Uint8Array);
}

/** An empty subquery gives the parameters of each column that column's type. */
function keyTable(keys: Keys): Sql {
  const empty = keys.columns.map(({ sql: one }) => sql`(select ${one} from ${keys.table} limit 0)`);
  const names = keyNames(keys);
  if (!packsKeys(keys)) {
    const rows = sql`(values (null, ${list(empty)}), ${numberedRows(keys)})`;
    return sql`(select * from ${rows} as _given (_ordinal, ${names}) offset 1)`;
  }
  // The planner reduces `coalesce` to the parameter, and so knows how many keys there are.
  const arrays = list(
    empty.map((one, index) => sql`coalesce(${arrayOf(keys, index)}, array${one})`),
  );
  const rows = sql`unnest(${arrays}) with ordinality as _given (${names}, _number)`;
  return sql`(select _number - 1 as _ordinal, ${names} from ${rows})`;
}

function keyNames({ columns }: Keys): Sql {
  return list(columns.map((_, index) => keyName(index)));
}

/** An array literal, which every driver sends as it is. */
function arrayOf({ columns, keys }: Keys, index: number): string {
  const items = keys.map((key) => {
    const value = encode(columns[index] as Column, key[index]);
    if (typeof value === 'number') return value;
    const text = value instanceof Uint8Array ? `\\x${formatValue(value)}` : formatValue(value);
    return `"${text.replace(/["\\]/g, '\\$&')}"`;
  });
  return `{${items.join()}}`;
}
