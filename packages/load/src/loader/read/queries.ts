// Turns a read into the query that fetches it for some parents.
import type { Key } from '../base/adapter.js';
import { allOf } from '../base/conditions.js';
import type { ListQuery, ListSource } from '../fetch/lists.js';
import type { Scope } from '../request/scope.js';
import { aggregatesOf, columnsOf, wantsOf } from './merge-reads.js';
import type { Read, RowsRead } from './merge-reads.js';

export function sourceQuery(scope: Scope, read: Read, keys: readonly Key[]): ListSource {
  const { model, join, filter, through, withDeleted } = read.wants[0].source;
  const aggregates = read.kind === 'rows' ? [] : aggregatesOf(read.wants);
  return {
    scope,
    model,
    filter,
    withDeleted,
    owners: [...new Set(wantsOf(read).map(({ owner }) => owner))],
    parents: join && { join, keys, through },
    aggregates: aggregates.length ? aggregates : undefined,
  };
}

/** It lacks the start of a page, which `fetch/find-ranges.ts` adds. */
export function rowsQuery(
  scope: Scope,
  read: RowsRead,
  keys: readonly Key[],
  count: ListQuery['count'],
): ListQuery {
  const { source, orderBy, isDefaultOrder, until, limit, offset } = read.wants[0];
  return {
    ...sourceQuery(scope, read, keys),
    orderBy,
    isDefaultOrder,
    limit,
    offset,
    count,
    filter: allOf(source.filter, until),
    unpaged: source.filter,
    key: source.type.key,
    columns: columnsOf(read),
    isPage: read.wants.some(({ isPage }) => isPage),
    needsPositions: read.wants.some(({ needsPositions }) => needsPositions),
  };
}
