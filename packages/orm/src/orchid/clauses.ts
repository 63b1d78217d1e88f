import type { Query } from 'orchid-orm';
import type { Sql } from '../sql/fragment.js';
import { render, toFragment } from './render.js';

const SELECT_NOTHING = 'SELECT FROM ';
const WHERE = ' WHERE ';

/** What a query may not have when only its conditions are taken, since it would be lost. */
const OTHER_CLAUSES = ['order', 'limit', 'offset', 'group', 'having', 'for', 'union'] as const;

/** A table under an alias, without the scopes that `open` adds once for all its conditions. */
export function unscoped(table: Query, alias: string): Query {
  return table
    .as(alias)
    .unscope('default' as never)
    .unscope('nonDeleted' as never);
}

/** The table's name and alias. Not cached, since its schema may depend on the request. */
export function fromOf(bare: Query): string {
  return render(selectNothing(bare)).text.slice(SELECT_NOTHING.length);
}

/** The WHERE clause of a query that adds nothing else to `from`; null for any other query. */
export function whereOf(query: Query, from: string): Sql | undefined | null {
  if (OTHER_CLAUSES.some((clause) => query.q[clause] !== undefined)) return null;
  const { text, values } = render(selectNothing(query));
  const start = SELECT_NOTHING + from;
  if (text === start) return undefined;
  if (!text.startsWith(start + WHERE)) return null;
  return toFragment({ text: text.slice(start.length + WHERE.length), values });
}

/** One expression, with its columns on the alias of `bare`; undefined if it needs more clauses. */
export function selectedOf(bare: Query, expression: unknown): Sql | undefined {
  const { text, values } = render(bare.select({ v: expression } as never));
  const [start, end] = ['SELECT ', ` "v" FROM ${fromOf(bare)}`];
  if (!text.startsWith(start) || !text.endsWith(end)) return undefined;
  return toFragment({ text: text.slice(start.length, -end.length), values });
}

export function selectNothing(query: Query): Query {
  return query.select({});
}

export function isQuery(value: unknown): value is Query {
  return typeof value === 'object' && value !== null && 'baseQuery' in value;
}
