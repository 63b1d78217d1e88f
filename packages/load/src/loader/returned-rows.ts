// Rows that the user's own resolver returns count toward the request's limits before the executor
// starts on them. Once it has started, it cannot be stopped from visiting every field of every row.
import { selectionOf } from '@graphql-selected/runtime';
import type { UntypedSelection } from '@graphql-selected/runtime';
import type { GraphQLResolveInfo } from 'graphql';
import type { Row } from './base/adapter.js';
import { failField } from './base/errors.js';
import { loadsRows } from './plan/plan.js';
import type { RowType } from './plan/plan.js';
import { FIELDS_PER_WAIT } from './read/budget.js';
import { requestStateOf } from './read/scope.js';
import type { Attached } from './read/scope.js';
import { entriesOf } from './read/selected-columns.js';
import type { Resolver } from './resolvers.js';

/** Wraps a resolver whose field returns `type`, or a list of it. */
export function countReturnedRows(loader: Attached, type: RowType, resolve: Resolver): Resolver {
  function count(result: unknown, info: GraphQLResolveInfo): unknown {
    const { budget, rootCalls } = requestStateOf(loader, info);
    const rows: unknown[] = Array.isArray(result) ? result : [result];
    // The rows of one list are mostly alike, so the first stands for all.
    const sample = rows.find((row) => typeof row === 'object' && row !== null) as Row | undefined;
    if (!sample || rootCalls.has(info)) return result;
    try {
      budget.expectFields(rows.length * weighRow(loader, type, sample, selectionOf(info)));
    } catch (error) {
      return failField(error);
    }
    return result;
  }

  return (parent, args, context, info) => {
    const result = resolve(parent, args, context, info);
    return isThenable(result)
      ? Promise.resolve(result).then((value) => count(value, info))
      : count(result, info);
  };
}

/** The number of selected fields. One that will wait for a statement counts several times. */
function weighRow(loader: Attached, type: RowType, row: Row, selection: UntypedSelection): number {
  const { $on } = selection;
  if ($on) {
    const weights = (type.possibleTypes ?? [type]).map((possible) =>
      weighRow(loader, possible, row, $on[possible.name] ?? {}),
    );
    return Math.max(0, ...weights);
  }
  let weight = 0;
  for (const { name } of entriesOf(selection)) {
    const field = type.fields?.get(name);
    const waits =
      loadsRows(field) ||
      field?.reads.columns.some((column) => !loader.rows.holds(row, column, type.model));
    weight += waits ? FIELDS_PER_WAIT : 1;
  }
  return weight;
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}
