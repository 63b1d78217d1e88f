import { inlineNumber, sql } from '../sql/fragment.js';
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

const BYTES = sql`octet_length(json)`;
const OBJECTS = sql`${BYTES} - octet_length(replace(replace(json, '[', ''), '{', ''))`;
const SIZE = sql`greatest(${BYTES}, int8mul(${inlineNumber(OBJECT_BYTES)}, ${OBJECTS}))`;
const SURELY_FITS = sql`${BYTES} <= room / ${inlineNumber(OBJECT_BYTES)}`;

/**
 * A statement that returns `[value]` as text, or only the size of that if it is more than `room`.
 * Brackets are counted only where the length leaves a doubt.
 */
export function boundedStatement(value: Sql, room: number, limit: number): Sql {
  const json = sql`json_build_array(${value})::text`;
  if (limit === Infinity) return sql`select ${json} as result`;
  const result = sql`case when ${SURELY_FITS} then json when ${BYTES} > ${inlineNumber(limit)} then ${BYTES}::text when ${SIZE} <= room then json else ${SIZE}::text end`;
  // Without the offset, Postgres would build the JSON again for each use of it.
  return sql`select ${result} as result from (select ${json} as json, ${String(room)}::int8 as room offset 0) "_0"`;
}

/** The size that a bounded statement returned in place of its JSON, if it did. */
export function withheldSize(result: string): number | undefined {
  return result.startsWith('[') ? undefined : Number(result);
}

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
