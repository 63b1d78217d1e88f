import { writeArray } from './array-literal.js';
import type { Texts } from './array-literal.js';
import type { Parameter } from './fragment.js';
import type { Parse } from './value.js';

/** What differs between the drivers beneath an ORM. */
export interface Driver {
  readonly parse: Parse;
  /** What to hand to the driver for a parameter. */
  readonly bind: (parameter: Parameter) => unknown;
}

/** The parser that a driver has for a type, if it has one. */
export type ParserOf = (oid: number) => ((text: string) => unknown) | undefined;

/** What is used of a postgres.js client. */
interface PostgresJs {
  typed(value: unknown, oid: number): unknown;
  readonly options: { readonly parsers: Readonly<Record<number, PostgresJsParser | undefined>> };
}

interface PostgresJsParser {
  (text: string): unknown;
  /** Set by version 3 on a parser that expects the text after the opening brace. */
  readonly array?: boolean;
}

const OID = {
  bool: 16,
  bytea: 17,
  int2: 21,
  int4: 23,
  json: 114,
  float4: 700,
  float8: 701,
  unknown: 705,
  jsonb: 3802,
};

/** What all drivers agree on, for one whose parsers are out of reach. */
const COMMON_PARSERS = new Map<number, ReturnType<ParserOf>>([
  [OID.bool, (text) => text === 't'],
  ...[OID.int2, OID.int4, OID.float4, OID.float8].map((oid) => [oid, Number] as const),
  ...[OID.json, OID.jsonb].map((oid) => [oid, JSON.parse] as const),
]);

export function driverWith(parserOf: ParserOf = (oid) => COMMON_PARSERS.get(oid)): Driver {
  return {
    parse(text, oid) {
      const parser = oid === OID.bytea ? toBytes : parserOf(oid);
      return parser ? parser(text) : text;
    },
    bind: ({ param }) => param,
  };
}

/** `undefined` for a client of any other driver. */
export function postgresJsDriver(client: unknown): Driver | undefined {
  const { typed, options } = (client ?? {}) as Partial<PostgresJs>;
  if (!typed || !options) return undefined;
  const parserOf: ParserOf = (oid) => {
    const parser = options.parsers[oid];
    return parser?.array ? (text) => parser(text.slice(1)) : parser;
  };
  return {
    ...driverWith(parserOf),
    // It converts a parameter by the type that the server infers, unless it is told a type.
    bind: ({ param, isLiteral }) => (isLiteral ? typed(param, OID.unknown) : param),
  };
}

/** Reads either `bytea_output`, which not every driver does. */
export function toBytes(text: string): Buffer {
  if (text.startsWith('\\x')) return Buffer.from(text.slice(2), 'hex');
  const unescaped = text.replace(/\\(\\|[0-7]{3})/g, (_escape, code: string) =>
    code === '\\' ? code : String.fromCharCode(parseInt(code, 8)),
  );
  return Buffer.from(unescaped, 'latin1');
}

/** Formats bytes, a list or an object as drivers do for a type that they do not know. */
export function toScalar(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (value instanceof Uint8Array) return `\\x${Buffer.from(value).toString('hex')}`;
  return Array.isArray(value) ? writeArray(toTexts(value)) : JSON.stringify(value);
}

function toTexts(list: readonly unknown[]): Texts {
  return list.map((item) => {
    if (item == null) return null;
    if (Array.isArray(item)) return toTexts(item);
    return item instanceof Date ? item.toISOString() : String(toScalar(item));
  });
}
