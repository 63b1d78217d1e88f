/**
 * Reads a column's value from its text in a cursor, or from a key that arrived as an `ID`. Returns
 * what the ORM takes in a condition, or `undefined` if the column can hold no such value.
 */
export type ColumnType = (text: string) => unknown;

const INTEGER = /^-?\d{1,20}$/;
const DECIMAL = /^-?(\d{1,1000}(\.\d{1,1000})?(e[+-]?\d{1,3})?|Infinity|NaN)$/i;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const HEX = /^([\da-f]{2})*$/;
const TIME =
  /^(\d{4}-\d\d-\d\d)([T ]([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,9})?(Z|[+-](0\d|1[0-5])(:[0-5]\d){0,2})?)?$/;

/** A whole number of so many bits, which `convert` turns into the ORM's form. */
export function integerType(
  bits: number,
  convert: (text: string) => unknown = Number,
  isUnsigned = false,
): ColumnType {
  return (text) => {
    if (!INTEGER.test(text)) return undefined;
    const value = BigInt(text);
    const wrapped = isUnsigned ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value);
    return wrapped === value ? convert(text) : undefined;
  };
}

export function enumType(values: readonly string[]): ColumnType {
  return (text) => (values.includes(text) ? text : undefined);
}

export const decimalType: ColumnType = (text) => (DECIMAL.test(text) ? text : undefined);

export const doubleType: ColumnType = (text) => (DECIMAL.test(text) ? Number(text) : undefined);

/** PostgreSQL's text cannot hold a zero byte. */
export const textType: ColumnType = (text) => (text.includes('\0') ? undefined : text);

export const uuidType: ColumnType = (text) => (UUID.test(text) ? text.toLowerCase() : undefined);

export const booleanType: ColumnType = (text) =>
  text === 'true' || text === 'false' ? text === 'true' : undefined;

/** A `Buffer` where the runtime has one, since some drivers take no other bytes. */
export const bytesType: ColumnType = (text) => {
  if (!HEX.test(text)) return undefined;
  if (typeof Buffer === 'function') return Buffer.from(text, 'hex');
  return Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16));
};

/** A date or a timestamp that stays text, so that it keeps its microseconds. */
export const timeTextType: ColumnType = (text) => {
  const day = TIME.exec(text)?.[1];
  const isRealDay = day && !day.startsWith('0000') && new Date(day).toJSON()?.startsWith(day);
  return isRealDay || text === 'infinity' || text === '-infinity' ? text : undefined;
};

/** Only for a column that holds nothing finer than milliseconds. */
export const dateType: ColumnType = (text) => {
  const date = new Date(text);
  return timeTextType(text) && !Number.isNaN(date.getTime()) ? date : undefined;
};

/** For a database or an ORM that has no `NaN` and no infinite number or date. */
export function finite(type: ColumnType): ColumnType {
  return (text) =>
    /^-?(infinity|nan)$/i.test(text) || isOverflow(type(text)) ? undefined : type(text);
}

function isOverflow(value: unknown): boolean {
  return typeof value === 'number' && !Number.isFinite(value);
}
