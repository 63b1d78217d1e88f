import { inlineNumber, param, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';

/**
 * The least that a row, an object or a list counts for. `[],` is three bytes of JSON, but a few
 * hundred in Node once it is parsed, decoded and executed.
 */
export const OBJECT_BYTES = 64;

/** What a field counts for if the executor has to await it, or to report its error. */
export const PROMISE_BYTES = OBJECT_BYTES;
export const ERROR_BYTES = 8 * OBJECT_BYTES;

/** What JSON counts for. `boundedStatement` works out the same in the database. */
export function sizeOfJson(json: string): number {
  const objects = occurrences(json, '[') + occurrences(json, '{');
  return Math.max(Buffer.byteLength(json), objects * OBJECT_BYTES);
}

/** What a field adds to the response beside its value: its key, two quotes, a colon and a comma. */
export function sizeOfKey({ key }: { readonly key: string }): number {
  return key.length + 4;
}

/**
 * A statement that gives `[value]` as text, or only the size of that if it is more than `room`.
 * Brackets are counted only where the length leaves a doubt.
 */
export function boundedStatement(value: Sql, room: number, limit: number): Sql {
  const json = sql`json_build_array(${value})::text`;
  if (limit === Infinity) return sql`select ${json} as result`;
  const bytes = sql`octet_length(json)`;
  const objectBytes = inlineNumber(OBJECT_BYTES);
  const objects = sql`${bytes} - octet_length(replace(replace(json, '[', ''), '{', ''))`;
  const size = sql`greatest(${bytes}, int8mul(${objectBytes}, ${objects}))`;
  const result = sql`case when ${bytes} <= room / ${objectBytes} then json when ${bytes} > ${inlineNumber(limit)} then ${bytes}::text when ${size} <= room then json else ${size}::text end`;
  // Without the offset, Postgres would build the JSON again for each use of it.
  return sql`select ${result} as result from (select ${json} as json, ${param(String(room))}::int8 as room offset 0) "_0"`;
}

/** The size that a bounded statement gave in place of its JSON, if it did. */
export function withheldSize(result: string): number | undefined {
  return result.startsWith('[') ? undefined : Number(result);
}

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
