import type { Query } from 'orchid-orm';
import type { Driver } from '../sql/driver.js';
import { EMPTY, join, param, raw } from '../sql/fragment.js';
import type { FlatSql, Sql } from '../sql/fragment.js';

/** SQL as Orchid writes it, with `$1` for the first of the values. */
export interface Rendered {
  readonly text: string;
  readonly values: readonly unknown[];
}

/** A parameter, or else one of the tokens inside which `$1` is only text. */
const TOKEN = new RegExp(
  [
    /\$(?<number>\d+)/,
    /[eE]'(?:[^'\\]|\\[^]|'')*'/,
    /[\p{L}_][\p{L}\d_$]*/u,
    /'[^']*'|"[^"]*"/,
    /\$(?<tag>\w*)\$[^]*?\$\k<tag>\$/,
    /--.*|\/\*[^]*?\*\//,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

export function render(query: Query): Rendered {
  return query.toSQL() as Rendered;
}

/** Takes the numbers off the parameters, which get new ones in the whole statement. */
export function toFragment({ text, values }: Rendered): Sql {
  if (!values.length) return raw(text);
  const parts: Sql[] = [];
  let done = 0;
  for (const { 0: token, index, groups } of text.matchAll(TOKEN)) {
    if (!groups?.['number']) continue;
    parts.push(raw(text.slice(done, index)), param(values[Number(groups['number']) - 1]));
    done = index + token.length;
  }
  return join([...parts, raw(text.slice(done))], EMPTY);
}

/** The arguments of a tagged template, which is how Orchid takes raw SQL. */
export function toTemplate(
  { texts, leaves }: FlatSql,
  driver: Driver,
): [TemplateStringsArray, ...unknown[]] {
  const values = leaves.map((leaf) => ('param' in leaf ? driver.bind(leaf) : leaf.native));
  return [Object.assign(texts, { raw: texts }), ...values];
}
