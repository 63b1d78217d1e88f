/** What a Postgres type means for reading, comparing and sorting. */
export interface ValueType {
  readonly kind: Kind;
  /** The type that parameters are cast to. It has no length or scale, which would alter them. */
  readonly cast?: string;
  /** Whether it is read as text, because JSON would round or reformat it. */
  readonly asText?: boolean;
  /** The width of an integer, as it is declared. */
  readonly bytes?: number;
  /** Whether Postgres lacks an equality or an order for it. */
  readonly incomparable?: true;
  readonly isArray?: boolean;
  /** How many dimensions an array is declared with. */
  readonly dimensions?: number;
  /** An enum's labels. */
  readonly labels?: readonly string[];
}

export type Kind =
  | 'text'
  | 'enum'
  | 'integer'
  | 'decimal'
  | 'float'
  | 'boolean'
  | 'uuid'
  | 'date'
  | 'timestamp'
  | 'json'
  | 'bytes'
  | 'other';

/** The type of an expression that does not state one. */
export const UNSTATED: ValueType = { kind: 'other' };

const KNOWN: readonly (readonly [RegExp, ValueType])[] = [
  [/^(text|citext|varchar|character varying|char|character|bpchar)$/, { kind: 'text' }],
  [/^(smallint|int2|smallserial)$/, { kind: 'integer', cast: 'int8', bytes: 2 }],
  [/^(integer|int4?|serial)$/, { kind: 'integer', cast: 'int8', bytes: 4 }],
  [/^(bigint|int8|bigserial)$/, { kind: 'integer', cast: 'int8', asText: true }],
  [/^(numeric|decimal)$/, { kind: 'decimal', cast: 'numeric', asText: true }],
  [/^(real|float4)$/, { kind: 'float', cast: 'float4' }],
  [/^(double precision|float8)$/, { kind: 'float', cast: 'float8' }],
  [/^bool(ean)?$/, { kind: 'boolean', cast: 'boolean' }],
  [/^uuid$/, { kind: 'uuid', cast: 'uuid' }],
  [/^date$/, { kind: 'date', cast: 'date', asText: true }],
  [/^timestamp( without time zone)?$/, { kind: 'timestamp', cast: 'timestamp', asText: true }],
  [/^timestamp(tz| with time zone)$/, { kind: 'timestamp', cast: 'timestamptz', asText: true }],
  [/^jsonb?$/, { kind: 'json', cast: 'jsonb' }],
  [/^bytea$/, { kind: 'bytes', cast: 'bytea', asText: true }],
  // Its cast to text adds a netmask that drivers do not show.
  [/^inet$/, { kind: 'other' }],
  [
    /^(point|line|lseg|box|path|polygon|circle|xml)$/,
    { kind: 'other', asText: true, incomparable: true },
  ],
];

/** Reads a type as it is written in DDL, such as `timestamp (3) with time zone`. */
export function valueType(sqlType: string): ValueType {
  const name = sqlType.toLowerCase().replace(/\s*\([^)]*\)/, '');
  return KNOWN.find(([names]) => names.test(name))?.[1] ?? { kind: 'other', asText: true };
}
