import { isDeepStrictEqual } from 'node:util';
import type { Query } from 'orchid-orm';
import type { Sql } from '../sql/fragment.js';
import { render, toFragment } from './render.js';
import type { OrchidColumn } from './values.js';

const SELECT_NOTHING = 'SELECT FROM ';
const WHERE = ' WHERE ';

const fixedNames = new WeakMap<object, string>();

/** A table under an alias, without the scopes that `open` adds once for all its conditions. */
export function unscoped(table: Query, alias: string): Query {
  return table
    .as(alias)
    .unscope('default' as never)
    .unscope('nonDeleted' as never);
}

/** A table's name and alias. */
export function fromOf(table: Query, alias = table.q.as ?? ''): string {
  const { baseQuery, q, internal } = table;
  // Its schema may depend on the request, through a function or through $withOptions().
  const isFixed = typeof q.schema !== 'function' && !internal.asyncStorage.getStore()?.schema;
  let name = isFixed ? fixedNames.get(baseQuery) : undefined;
  if (name === undefined) {
    const { text } = render(selectNothing(unscoped(table, '_0')));
    name = text.slice(SELECT_NOTHING.length, -' "_0"'.length);
    if (isFixed) fixedNames.set(baseQuery, name);
  }
  return `${name} "${alias}"`;
}

/** The WHERE clause of a query whose SQL adds nothing else to `from`; null for any other. */
export function whereOf(query: Query, from: string): Sql | undefined | null {
  // Without this, a query for one row would end in a LIMIT.
  const { text, values } = render(selectNothing(query.all()));
  const [withClause, rest, ...more] = text.split(SELECT_NOTHING + from);
  if (rest === undefined || more.length || (withClause && !onlyReads(query))) return null;
  if (!rest) return undefined;
  if (!rest.startsWith(WHERE)) return null;
  const condition = withClause ? `exists (${withClause}SELECT${rest})` : rest.slice(WHERE.length);
  return toFragment({ text: condition, values });
}

/** For a query that Orchid has built from the table's own definition. */
export function requiredWhere(query: Query, from: string, owner: string): Sql | undefined {
  const where = whereOf(query, from);
  if (where !== null) return where;
  throw new TypeError(
    `${owner} has clauses other than where, which cannot be applied. Keep only its conditions.`,
  );
}

/** Whether a query's WITH clause changes no rows, and does not take the place of its table. */
function onlyReads({ q }: Query): boolean {
  return !!q.with?.every((item) => item && !item.q?.q.type && item.n !== q.nameInDb);
}

/** The names of the parts in which a query's data differs from that of the one it started as. */
export function changedParts(query: Query, start: Query): string[] {
  const before = new Map<string, unknown>(Object.entries(start.q));
  return Object.entries(query.q)
    .filter(([part, value]) => !isDeepStrictEqual(value, before.get(part)))
    .map(([part]) => part);
}

/** After `none()`, Orchid returns no rows whatever is added. It marks such a query by its `then`. */
export function isNone(query: Query): boolean {
  return !!query.q.transform && query.then === query.baseQuery.none().then;
}

export function primaryKeyOf(table: Query): string[] {
  const columns = Object.entries(table.shape as unknown as Record<string, OrchidColumn>);
  return [
    ...columns.filter(([, column]) => column.data.primaryKey).map(([name]) => name),
    ...(table.internal.tableData.primaryKey?.columns ?? []),
  ];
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

export function isPlainObject(value: unknown): value is object {
  return (value as object | undefined)?.constructor === Object;
}
