import { badInput } from '../errors.js';
import type { Texts } from '../sql/bind.js';
import { expectedValue, formatValue } from '../sql/format-value.js';
import type { Value } from '../sql/value.js';

/** A client's value in Postgres's text format. `label` names the filter in errors. */
export function formatInput(
  field: Pick<Value, 'type' | 'encode'>,
  input: unknown,
  label: string,
): string {
  const { type } = field;
  if (input == null) {
    const expected = expectedValue(type).replace(' without NUL characters', '');
    throw badInput(`The value of ${label} must be ${expected}, and cannot be null.`);
  }
  const text = formatValue(type, encoded(field, input, label));
  if (text !== undefined) return text;
  throw badInput(`The value of ${label} must be ${expectedValue(type)}.`);
}

export function formatList(field: Value, input: unknown, label: string): (string | null)[] {
  if (!Array.isArray(input)) throw badInput(`The value of ${label} must be a list.`);
  return input.map((one) =>
    one === null ? null : formatInput(field, one, `each item of ${label}`),
  );
}

export function formatArray(field: Value, input: unknown, label: string, dimensions = 1): Texts {
  if (dimensions === 1 || !Array.isArray(input)) return formatList(field, input, label);
  const rows = input.map((row) => formatArray(field, row, `each item of ${label}`, dimensions - 1));
  // Postgres has only rectangular arrays.
  if (rows.some((row) => !row.length) || new Set(rows.map(shapeOf)).size > 1) {
    throw badInput(`The items of ${label} must be lists of one length, and not empty.`);
  }
  return rows;
}

function encoded({ encode }: Pick<Value, 'encode'>, input: unknown, label: string): unknown {
  try {
    return encode ? encode(input) : input;
  } catch {
    throw badInput(`The value of ${label} is not valid for the type of its column.`);
  }
}

function shapeOf(texts: Texts): string {
  const [first] = texts;
  return first && typeof first === 'object'
    ? `${texts.length},${shapeOf(first)}`
    : `${texts.length}`;
}
