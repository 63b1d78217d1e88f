import { param, sql } from './fragment.js';
import type { Sql } from './fragment.js';
import { UNSTATED } from './value-type.js';
import type { ValueType } from './value-type.js';

/** The elements of an array, with one level of lists for each dimension. */
export type Texts = readonly (string | null | Texts)[];

/** Sent as text and cast by Postgres: a driver that saw the real type might round the value. */
export function bindText({ cast }: ValueType, text: string | null): Sql {
  return cast ? sql`${param(text)}::text::${cast}` : param(text);
}

/**
 * The right side of a comparison. Where there is no type to cast to, the text goes inside an array
 * literal, which drivers leave alone: postgres.js would send the text `true` as false.
 */
export function bindOperand(type: ValueType, text: string): Sql {
  return type === UNSTATED ? sql`any(${bindTexts(type, [text])})` : bindText(type, text);
}

/** One parameter, however long the list. */
export function bindTexts({ cast }: ValueType, texts: Texts): Sql {
  const array = param(arrayLiteral(texts));
  return cast ? sql`${array}::text::${cast}[]` : array;
}

function arrayLiteral(texts: Texts): string {
  const elements = texts.map((text) => {
    if (typeof text === 'string') return `"${text.replace(/["\\]/g, '\\$&')}"`;
    return text === null ? 'NULL' : arrayLiteral(text);
  });
  return `{${elements.join(',')}}`;
}
