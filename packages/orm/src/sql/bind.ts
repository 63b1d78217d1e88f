import { looksLikeArray, writeArray } from './array-literal.js';
import type { Texts } from './array-literal.js';
import {
  inlineNumber,
  join,
  literalParam,
  NULL,
  nullOfType,
  param,
  placeholder,
  raw,
  sql,
} from './fragment.js';
import type { Sql } from './fragment.js';
import type { Key, Value } from './value.js';

export type { Texts };

/** What a parameter is compared with. */
export type Operand = Pick<Value, 'sql' | 'type' | 'keys'>;

/**
 * One value of the operand's type, which Postgres reads once and can seek in an index.
 *
 * A driver that sees a parameter's real type may convert it: postgres.js rounds a time, and sends
 * the text `true` as false. So most go as text, with a cast that the planner works out. It will
 * not do that for a time, whose cast would run for each row, and an unknown type has no cast.
 * Those go inside an array, which drivers leave alone.
 */
export function bindText(operand: Operand, text: string | null): Sql {
  const { kind, cast } = operand.type;
  if (text === null) return NULL;
  if (kind === 'other' && looksLikeArray(text)) {
    // The operand may itself be an array, and there are no arrays of arrays.
    return typedLike(operand.sql, text);
  }
  if (operand.keys) {
    const key = { operand: { sql: operand.sql, type: operand.type }, text, place: placeholder() };
    operand.keys.push(key);
    return key.place.sql;
  }
  if (kind === 'date' || kind === 'timestamp' || kind === 'other') {
    return sql`(${bindTexts(operand, [text])})[1]`;
  }
  return cast ? sql`${param(text)}::text::${raw(cast)}` : param(text);
}

/** An array of the operand's type, or of its elements' type. One parameter, however long. */
export function bindTexts({ sql: value, type }: Operand, texts: Texts): Sql {
  const literal = writeArray(texts);
  if (type.cast) return sql`${literalParam(literal)}::${raw(type.cast)}[]`;
  if (type.kind !== 'other' || type.isArray) return literalParam(literal);
  return arrayLike(value, literal);
}

/** Fills the places of the first call's keys, with the keys of the call that `index` counts from 1. */
export function bindKeys(calls: readonly (readonly Key[])[], index: Sql): void {
  for (const [at, { operand, text, place }] of (calls[0] ?? []).entries()) {
    const texts = calls.map((keys) => (keys[at] as Key).text);
    if (texts.every((other) => other === text)) {
      place.fill(bindText(operand, text));
    } else {
      const array = operand.type.cast
        ? bindTexts(operand, texts)
        : arrayLike(operand.sql, writeArray(texts));
      // The subquery runs once for each call, and not for each row that the call reads.
      place.fill(sql`(select (${array})[${index}])`);
    }
  }
}

/** True where the operand equals one of the texts, and null in the cases that SQL's `in` is. */
export function isAmong(operand: Operand, texts: readonly (string | null)[]): Sql {
  const { kind, bytes } = operand.type;
  if (bytes) return isAmongIntegers(operand, bytes, texts);
  if (kind === 'other' && texts.some((text) => text !== null && looksLikeArray(text))) {
    const items = texts.map((text) => bindText(operand, text));
    return sql`${operand.sql} in (${join(items)})`;
  }
  return sql`${operand.sql} = any(${bindTexts(operand, texts)})`;
}

/** Postgres hashes a list only if it has the operand's own width, and otherwise scans it for each row. */
function isAmongIntegers(operand: Operand, bytes: number, texts: readonly (string | null)[]): Sql {
  const bound = 2 ** (bytes * 8 - 1);
  const fits = (text: string | null): boolean => Number(text) >= -bound && Number(text) < bound;
  const narrow = { ...operand, type: { ...operand.type, cast: `int${bytes}` } };
  const test = sql`${operand.sql} = any(${bindTexts(narrow, texts.filter(fits))})`;
  const wide = texts.filter((text) => !fits(text));
  if (!wide.length) return test;
  // An expression, such as a sum, may be wider than the type that it was given.
  const isWide = sql`${operand.sql} not between ${inlineNumber(-bound)} and ${inlineNumber(bound - 1)}`;
  return sql`(${test} or ${isWide} and ${operand.sql} = any(${bindTexts(operand, wide)}))`;
}

function arrayLike(element: Sql, literal: string): Sql {
  return typedLike(sql`array[${nullOfType(element)}]`, literal);
}

/** The branches of a `case` share one type, and the planner keeps only the parameter. */
function typedLike(example: Sql, text: string): Sql {
  return sql`case when false then ${example} else ${literalParam(text)} end`;
}
