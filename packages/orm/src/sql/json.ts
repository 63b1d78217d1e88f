import { toBytes } from './driver.js';
import { EMPTY, join, nullOfType, sql } from './fragment.js';
import type { Sql } from './fragment.js';
import type { ValueType } from './value-type.js';
import type { Parse, Value } from './value.js';

/** Postgres passes no more than this to a function. */
const MAX_ARGUMENTS = 100;

/** Part of a statement that returns one JSON value, and how to read that value. */
export interface Plan<Result = unknown> {
  readonly sql: Sql;
  readonly read: (json: unknown) => Result;
}

/** Values by position, so that no name from a query reaches the statement. */
export function tuple(items: readonly Sql[]): Plan<readonly unknown[]> {
  if (items.length <= MAX_ARGUMENTS) {
    return { sql: sql`json_build_array(${join(items)})`, read: (json) => json as unknown[] };
  }
  const chunks = Array.from({ length: Math.ceil(items.length / MAX_ARGUMENTS) }, (_, index) =>
    items.slice(index * MAX_ARGUMENTS, (index + 1) * MAX_ARGUMENTS),
  );
  const outer = tuple(chunks.map((chunk) => tuple(chunk).sql));
  return { sql: outer.sql, read: (json) => outer.read(json).flat() };
}

/** Every value travels as JSON, at the root too, so depth cannot change how it is decoded. */
export function planValue({ sql: value, type, parse, decode }: Value): Plan {
  if (parse) return planParsed(value, parse, decode);
  const restore = type.kind === 'float' ? Number : type.kind === 'bytes' ? toBytes : undefined;
  return {
    sql: type.asText ? sql`${value}::text${type.isArray ? sql`[]` : EMPTY}` : value,
    read: restore
      ? (json) =>
          decode(
            decodeElements(json, type, (one) => (one === null ? null : restore(one as string))),
          )
      : decode,
  };
}

/** Decodes a value, or each element of an array, null ones too. */
export function decodeElements(array: unknown, type: ValueType, decode: Value['decode']): unknown {
  // Postgres does not enforce the declared dimensions, but only they tell a JSON list from a row.
  const depth = type.kind === 'json' ? (type.dimensions ?? 1) : Infinity;
  const visit = (value: unknown, level: number): unknown =>
    level < depth && Array.isArray(value)
      ? value.map((one) => visit(one, level + 1))
      : decode(value);
  return array === null ? null : visit(array, 0);
}

/** Travels as `<OID>:<text>`, which is what a driver gets, or as the OID alone for null. */
function planParsed(value: Sql, parse: Parse, decode: Value['decode']): Plan {
  return {
    sql: sql`concat_ws(':', pg_typeof(${nullOfType(value)})::oid, ${value})`,
    read(json) {
      const tagged = json as string;
      const colon = tagged.indexOf(':');
      return decode(
        colon < 0 ? null : parse(tagged.slice(colon + 1), Number(tagged.slice(0, colon))),
      );
    },
  };
}
