import { list, raw, sql } from '../fragment.js';
import type { Sql } from '../fragment.js';
import { isNumeric } from '../sql-types.js';
import { BASE, columnTuple, encode, everyPart, keyName, numberedRows } from './dialect.js';
import type { Dialect, Keys } from './dialect.js';

export const sqlite: Dialect = {
  ...BASE,
  name: 'sqlite',
  packsKeys,

  isIn(keys) {
    if (!packsKeys(keys)) return BASE.isIn(keys);
    const parts = keys.columns.map((_, index) => jsonPart(index));
    return sql`${columnTuple(keys.columns)} in (select ${list(parts)} from ${jsonRows(keys)})`;
  },

  keyTable(keys) {
    const named = (part: (index: number) => Sql): Sql =>
      list(keys.columns.map((_, index) => sql`${part(index)} as ${keyName(index)}`));
    if (packsKeys(keys)) {
      // Without `group by`, SQLite expects few keys, and scans an unindexed table once for each.
      // With it, it builds a temporary index: 0.08 s in place of 1.5 s for 1,000 keys and 20,000 rows.
      return sql`(select key as _ordinal, ${named(jsonPart)} from ${jsonRows(keys)} group by key)`;
    }
    const parts = named((index) => raw(`column${index + 2}`));
    return sql`(select column1 as _ordinal, ${parts} from (values ${numberedRows(keys)}))`;
  },

  // Only a column converts the text that it is compared with to a number.
  typed: ({ kind }, parameter) =>
    isNumeric(kind) ? sql`cast(${parameter} as numeric)` : parameter,
};

/** These go as one JSON text, since Cloudflare's D1 takes only 100 parameters. */
function packsKeys(keys: Keys): boolean {
  return everyPart(keys, (value) =>
    typeof value === 'string'
      ? !value.includes('\0')
      : typeof value === 'bigint' || Number.isSafeInteger(value),
  );
}

function jsonRows({ columns, keys }: Keys): Sql {
  const rows = keys.map((key) => {
    const parts = columns.map((column, index) => encode(column, key[index]));
    return `[${parts.map((part) => (typeof part === 'string' ? JSON.stringify(part) : part)).join()}]`;
  });
  return sql`json_each(${`[${rows.join()}]`})`;
}

function jsonPart(index: number): Sql {
  return raw(`json_extract(value, '$[${index}]')`);
}
