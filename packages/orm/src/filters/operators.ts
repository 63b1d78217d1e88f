import { badInput } from '../errors.js';
import { bindText, bindTexts, isAmong } from '../sql/bind.js';
import type { Texts } from '../sql/bind.js';
import { param, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { expectedValue, spellValue } from '../sql/spell-value.js';
import { valueType } from '../sql/value-type.js';
import type { Value } from '../sql/value.js';

/** `label` names the filter in errors. */
export type Operator = (field: Value, input: unknown, label: string) => Sql;

const TEXT = valueType('text');

export const equals: Operator = (field, input, label) => {
  if (input === null) return sql`${field.sql} is null`;
  if (!field.type.isArray) {
    return sql`${comparable(field)} = ${bindText(field, spell(field, input, label))}`;
  }
  const elements = bindTexts(field, spellArray(field, input, label, field.type.dimensions));
  return sql`${comparable(field)} = ${elements}`;
};

const among: Operator = (field, input, label) => {
  if (field.type.isArray) throw unsupported(label, 'a list');
  const texts = spellList(field, input, label);
  const test = isAmong({ ...field, sql: comparable(field) }, texts);
  return texts.includes(null) ? sql`${test} or ${field.sql} is null` : test;
};

/** By the suffix that follows `__` in a filter's key. */
export const OPERATORS: ReadonlyMap<string, Operator> = new Map([
  ['lt', ordered('<')],
  ['lte', ordered('<=')],
  ['gt', ordered('>')],
  ['gte', ordered('>=')],
  ['in', among],
  ['like', pattern('like')],
  ['ilike', pattern('ilike')],
  ['contains', pattern('ilike', (text) => `%${text.replace(/[\\%_]/g, '\\$&')}%`)],
]);

function ordered(operator: string): Operator {
  return (field, input, label) => {
    const { type } = field;
    if (type.isArray || type.kind === 'json') {
      throw unsupported(label, type.isArray ? 'a list' : 'JSON');
    }
    return sql`${field.sql} ${operator} ${bindText(field, spell(field, input, label))}`;
  };
}

function pattern(operator: string, toPattern = (text: string) => text): Operator {
  return (field, input, label) => {
    const { kind, isArray } = field.type;
    if (isArray || !['text', 'enum', 'other'].includes(kind)) throw unsupported(label, 'not text');
    const text = toPattern(spell({ type: TEXT }, input, label));
    if (text.replaceAll('\\\\', '').endsWith('\\')) {
      throw badInput(`The pattern of ${label} ends in a backslash that escapes nothing.`);
    }
    return sql`${field.sql}${kind === 'text' ? '' : '::text'} ${operator} ${param(text)}`;
  };
}

/** `json` has no equality, and arrays are equal only to arrays of the very same type. */
function comparable({ sql: value, type: { kind, cast, isArray } }: Value): Sql {
  if (isArray && cast) return sql`${value}::${cast}[]`;
  return kind === 'json' ? sql`${value}::jsonb` : value;
}

function spell(field: Pick<Value, 'type' | 'encode'>, input: unknown, label: string): string {
  const text = input == null ? undefined : spellValue(field.type, encoded(field, input, label));
  if (text !== undefined) return text;
  throw badInput(`The value of ${label} must be ${expectedValue(field.type)}.`);
}

function encoded({ encode }: Pick<Value, 'encode'>, input: unknown, label: string): unknown {
  try {
    return encode ? encode(input) : input;
  } catch {
    throw badInput(`The value of ${label} does not suit the type of its column.`);
  }
}

function spellList(field: Value, input: unknown, label: string): (string | null)[] {
  if (!Array.isArray(input)) throw badInput(`The value of ${label} must be a list.`);
  return input.map((one) => (one === null ? null : spell(field, one, `each item of ${label}`)));
}

function spellArray(field: Value, input: unknown, label: string, dimensions = 1): Texts {
  if (dimensions === 1 || !Array.isArray(input)) return spellList(field, input, label);
  const rows = input.map((row) => spellArray(field, row, `each item of ${label}`, dimensions - 1));
  // Postgres has only rectangular arrays.
  if (rows.some((row) => !row.length) || new Set(rows.map(shapeOf)).size > 1) {
    throw badInput(`The items of ${label} must be lists of one length, and not empty.`);
  }
  return rows;
}

function shapeOf(texts: Texts): string {
  const [first] = texts;
  return first && typeof first === 'object'
    ? `${texts.length},${shapeOf(first)}`
    : `${texts.length}`;
}

function unsupported(label: string, what: string): Error {
  return badInput(`The operator of ${label} does not suit its field, which is ${what}.`);
}
