import type { Kind, ValueType } from './value-type.js';

interface Format {
  /** Ends the sentence "The filter takes …". */
  readonly expected: string;
  readonly format: (value: unknown, type: ValueType) => string | undefined;
}

const DECIMAL = /^[+-]?(\d{1,1000}(\.\d{0,1000})?|\.\d{1,1000})(e[+-]?\d{1,3})?$/i;
const UUID = /^[0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12}$/i;
const INSTANT =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(\.\d{1,9})?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;

const FORMATS: Readonly<Record<Kind, Format>> = {
  text: { expected: 'a string without NUL characters', format: text },
  enum: {
    expected: 'one of',
    format: (value, { labels }) => labels?.find((label) => label === value),
  },
  integer: { expected: 'a whole number of at most 64 bits', format: integer },
  decimal: { expected: 'a number', format: decimal },
  float: { expected: 'a number in the range of its column', format: float },
  boolean: {
    expected: 'true or false',
    format: (value) => (typeof value === 'boolean' ? String(value) : undefined),
  },
  uuid: { expected: 'a UUID', format: (value) => text(value)?.match(UUID)?.[0] },
  date: { expected: 'a date such as "2020-10-01"', format: date },
  timestamp: { expected: 'a time such as "2020-10-01T12:00:00Z"', format: instant },
  json: { expected: 'JSON without NUL characters', format: json },
  bytes: {
    expected: 'bytes',
    format: (value) =>
      value instanceof Uint8Array ? `\\x${Buffer.from(value).toString('hex')}` : undefined,
  },
  other: { expected: 'a string, a number or a boolean', format: scalar },
};

/**
 * A client's value in Postgres's text format, or `undefined` if it is not of the type. Checking here
 * allows an error that names the filter, and does not abort the caller's transaction.
 */
export function formatValue(type: ValueType, value: unknown): string | undefined {
  return FORMATS[type.kind].format(value, type);
}

/** Whether Postgres is sure to read this text, which it is said to have written, as the type. */
export function isReadable(type: ValueType, formatted: string): boolean {
  switch (type.kind) {
    case 'other':
      return false;
    case 'boolean':
      return formatted === 'true' || formatted === 'false';
    case 'bytes':
      return /^\\x([0-9a-f]{2})*$/.test(formatted);
    case 'decimal':
    case 'float':
      return /^(NaN|-?Infinity)$/.test(formatted) || !!formatValue(type, formatted);
    case 'date':
    case 'timestamp':
      return /^-?infinity$/.test(formatted) || !!formatValue(type, formatted.replace(/ BC$/, ''));
    default:
      return formatValue(type, formatted) !== undefined;
  }
}

export function expectedValue({ kind, labels }: ValueType): string {
  const { expected } = FORMATS[kind];
  return labels ? `${expected} ${labels.join(', ')}` : expected;
}

function text(value: unknown): string | undefined {
  return typeof value === 'string' && !value.includes('\0') ? value : undefined;
}

function decimal(value: unknown): string | undefined {
  const formatted =
    typeof value === 'number' || typeof value === 'bigint' ? `${value}` : text(value);
  return formatted?.match(DECIMAL)?.[0];
}

function integer(value: unknown): string | undefined {
  if (typeof value === 'number' && !Number.isSafeInteger(value)) return undefined;
  const digits = decimal(value)?.match(/^-?\d+$/)?.[0];
  return digits && BigInt.asIntN(64, BigInt(digits)) === BigInt(digits) ? digits : undefined;
}

function float(value: unknown, { cast }: ValueType): string | undefined {
  const exact = Number(decimal(value));
  const stored = cast === 'float4' ? Math.fround(exact) : exact;
  return Number.isFinite(stored) && (stored !== 0 || exact === 0) ? String(exact) : undefined;
}

function date(value: unknown): string | undefined {
  // JSON has no dates, so a client's Date arrives as midnight UTC.
  return instant(value)?.match(/^(.{10})T00:00:00(\.0+)?Z$/)?.[1];
}

/** In UTC, which is also how a time without an offset is read. Microseconds are kept. */
export function instant(value: unknown): string | undefined {
  const parts = text(value instanceof Date ? value.toJSON() : value)?.match(INSTANT);
  if (!parts) return undefined;
  const [, day = '', minute = '00:00', second = ':00', fraction = '', zone = 'Z'] = parts;
  // Date rolls February 30 over into March.
  if (!isoString(day)?.startsWith(day)) return undefined;
  const offset = zone === 'Z' ? zone : `${zone.slice(0, 3)}:${zone.slice(3).slice(-2) || '00'}`;
  const utc = isoString(`${day}T${minute}${second}${offset}`);
  return utc && /^(?!0000)\d{4}-/.test(utc) ? `${utc.slice(0, 19)}${fraction}Z` : undefined;
}

function isoString(time: string): string | undefined {
  const parsed = new Date(time);
  return Number.isNaN(parsed.getTime()) ? undefined : parsed.toISOString();
}

function json(value: unknown): string | undefined {
  try {
    const formatted = JSON.stringify(value);
    // jsonb holds neither NUL nor half of a surrogate pair, and only those are escaped like this.
    return /\\u(0000|d[89a-f])/.test(formatted.replaceAll('\\\\', '')) ? undefined : formatted;
  } catch {
    return undefined;
  }
}

function scalar(value: unknown): string | undefined {
  if (value instanceof Date) return instant(value);
  return typeof value === 'boolean' ? String(value) : (text(value) ?? decimal(value));
}
