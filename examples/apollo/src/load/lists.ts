import { perAlias } from '@graphql-selected/runtime';
import type { Entry } from '@graphql-selected/runtime';
import { and, sql } from 'drizzle-orm';
import type { SQL } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { List, WithParent } from './rows.js';

/**
 * Loads a list field for all its parents at once, with one call of `load` per alias. The result
 * gives each parent its value for the field.
 */
export function loadList<ListEntry extends Entry<unknown, unknown>, Child>(
  entries: readonly ListEntry[] | undefined,
  parents: { id: number }[],
  load: (entry: ListEntry, parentIds: number[]) => Promise<WithParent<Child>[]>,
): (parent: { id: number }) => List<Child> {
  const parentIds = [...new Set(parents.map(({ id }) => id))];
  const groupsOfAlias = perAlias(parents.length ? entries : [], async (entry) => {
    const groups = new Map<number, Child[]>(parentIds.map((id) => [id, []]));
    for (const child of await load(entry, parentIds)) groups.get(child.parentId)?.push(child);
    return groups;
  });
  return ({ id }) =>
    async (args, context, info) =>
      (await groupsOfAlias(args, context, info)).get(id) ?? [];
}

/** A condition that holds for each parent's first `limit` rows among those that match `filter`. */
export function firstPerParent(
  parentColumn: PgColumn,
  parentIds: number[],
  limit: number,
  filter?: SQL,
): SQL {
  const { table } = parentColumn;
  const where = and(sql`${parentColumn} = parent`, filter);
  const page = sql`select id from ${table} where ${where} order by id limit ${limit}`;
  // One array parameter, because a statement takes only so many.
  const parents = sql`unnest(${sql.param(parentIds)}::integer[]) parent`;
  return sql`${table}.id in (select page.id from ${parents}, lateral (${page}) page)`;
}
