import { nullOfType, sql } from './fragment.js';
import type { Plan } from './json.js';
import type { Value } from './value.js';

/** A binary row starts with its number of columns, then the first one's OID and length. */
const ROW_HEADER_BYTES = 12;

/**
 * Text that Postgres reads back as the very same value, whatever the server's settings. JSON formats
 * times alike under any `DateStyle`. With `extra_float_digits` below 1 every text form of a float
 * is rounded, so its bytes are sent.
 */
export function planExactText({ sql: value, type: { kind } }: Value): Plan<string | null> {
  if (kind === 'date' || kind === 'timestamp') return { sql: value, read };
  if (kind !== 'float' && kind !== 'other') return { sql: sql`${value}::text`, read };
  // Each branch has to compile for any type, which rules out float8send() and to_char().
  const type = sql`pg_typeof(${nullOfType(value)})`;
  const isRounded = sql`${type} = any('{float4,float8}'::regtype[]) and current_setting('extra_float_digits')::int < 1`;
  const bytes = sql`json_build_array(encode(record_send(row(${value})), 'hex'))`;
  const isTime = sql`${type} = any('{date,timestamp,timestamptz}'::regtype[])`;
  return {
    sql: sql`case when ${isRounded} then ${bytes} when ${isTime} then to_json(${value}) else to_json(${value}::text) end`,
    read,
  };
}

function read(json: unknown): string | null {
  if (!Array.isArray(json)) return json as string | null;
  const float = Buffer.from(json[0] as string, 'hex').subarray(ROW_HEADER_BYTES);
  if (!float.length) return null;
  return String(float.length === 4 ? float.readFloatBE() : float.readDoubleBE());
}
