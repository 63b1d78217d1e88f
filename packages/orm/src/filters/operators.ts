import { badInput } from '../errors.js';
import { bindText, bindTexts, isAmong } from '../sql/bind.js';
import { EMPTY, join, not, raw, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { valueType } from '../sql/value-type.js';
import type { Value } from '../sql/value.js';
import { formatInput, formatArray, formatList } from './format-input.js';

/** `label` names the filter in errors. */
export type Operator = (field: Value, input: unknown, label: string) => Sql;

const TEXT = valueType('text');

export const equals: Operator = (field, input, label) => {
  if (input === null) return sql`${field.sql} is null`;
  const { isArray, dimensions } = field.type;
  const left = comparable(field, label);
  return isArray
    ? sql`${left} = ${bindTexts(field, formatArray(field, input, label, dimensions))}`
    : sql`${left} = ${bindText(field, formatInput(field, input, label))}`;
};

const differs: Operator = (field, input, label) =>
  input === null ? sql`${field.sql} is not null` : not(equals(field, input, label));

const among: Operator = (field, input, label) => {
  if (field.type.isArray) throw unsupported(label, 'is a list');
  const operand = { ...field, sql: comparable(field, label) };
  const texts = formatList(field, input, label);
  const test = isAmong(operand, texts);
  return texts.includes(null) ? sql`${test} or ${field.sql} is null` : test;
};

const between: Operator = (field, input, label) => {
  if (!Array.isArray(input) || input.length !== 2) {
    throw badInput(
      `The value of ${label} must be a list of two values: the minimum and the maximum.`,
    );
  }
  const bounds = input.map((one) => bound(field, one, label, 'each item of '));
  return sql`${field.sql} between ${join(bounds, sql` and `)}`;
};

const has: Operator = (field, input, label) => {
  if (!field.type.isArray) throw unsupported(label, 'is not a list');
  return sql`${comparable(field, label)} @> ${bindTexts(field, [formatInput(field, input, label)])}`;
};

/** By the suffix that follows `__` in a filter's key. */
export const OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ['not', differs],
  ['lt', ordered(sql`<`)],
  ['lte', ordered(sql`<=`)],
  ['gt', ordered(sql`>`)],
  ['gte', ordered(sql`>=`)],
  ['between', between],
  ['in', among],
  ['notIn', (field, input, label) => not(among(field, input, label))],
  ['like', pattern(sql`like`)],
  ['ilike', pattern(sql`ilike`)],
  ['contains', pattern(sql`ilike`, (text) => `%${literally(text)}%`)],
  ['startsWith', pattern(sql`ilike`, (text) => `${literally(text)}%`)],
  ['endsWith', pattern(sql`ilike`, (text) => `%${literally(text)}`)],
  ['has', has],
]);

function ordered(operator: Sql): Operator {
  return (field, input, label) => sql`${field.sql} ${operator} ${bound(field, input, label)}`;
}

/** The value that a field must be less or greater than. */
function bound(field: Value, input: unknown, label: string, part = ''): Sql {
  const { isArray, kind, incomparable } = field.type;
  if (isArray) throw unsupported(label, 'is a list');
  if (kind === 'json') throw unsupported(label, 'is JSON');
  if (incomparable) throw unsupported(label, 'cannot be compared');
  return bindText(field, formatInput(field, input, part + label));
}

function pattern(operator: Sql, toPattern = (text: string) => text): Operator {
  return (field, input, label) => {
    const { kind, isArray } = field.type;
    if (isArray || !['text', 'enum', 'other'].includes(kind))
      throw unsupported(label, 'is not text');
    const text = toPattern(formatInput({ type: TEXT }, input, label));
    if (text.replaceAll('\\\\', '').endsWith('\\')) {
      throw badInput(`The pattern of ${label} ends in a backslash that escapes nothing.`);
    }
    const bound = bindText({ sql: sql`null::text`, type: TEXT, keys: field.keys }, text);
    return sql`${field.sql}${kind === 'text' ? EMPTY : sql`::text`} ${operator} ${bound}`;
  };
}

function literally(text: string): string {
  return text.replace(/[\\%_]/g, '\\$&');
}

/** `json` has no equality, and arrays are equal only to arrays of the very same type. */
function comparable({ sql: value, type }: Value, label: string): Sql {
  if (type.incomparable) throw unsupported(label, 'cannot be compared');
  if (type.isArray && type.cast) return sql`${value}::${raw(type.cast)}[]`;
  return type.kind === 'json' ? sql`${value}::jsonb` : value;
}

function unsupported(label: string, what: string): Error {
  return badInput(`The operator of ${label} cannot be used on its field, which ${what}.`);
}
