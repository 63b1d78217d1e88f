// Rows that the user's own resolver returns count toward the request's limits before the executor
// starts on them. Once it has started, it cannot be stopped from visiting every field of every row.
import { selectionOf } from '@graphql-selected/runtime';
import type { UntypedSelection } from '@graphql-selected/runtime';
import type { GraphQLResolveInfo } from 'graphql';
import type { Row } from '../base/adapter.js';
import { hasRows, loadsRows } from '../plan/plan.js';
import type { RowType } from '../plan/plan.js';
import { entriesOf } from '../read/selected-columns.js';
import { FIELDS_PER_WAIT } from '../request/budget.js';
import { requestStateOf } from '../request/scope.js';
import type { Attached } from '../request/scope.js';
import { heldValue, isLoadedFor } from './own-rows.js';
import { afterResolving, failLoading } from './resolver.js';
import type { Resolver } from './resolver.js';

interface Weight {
  /** One that will wait for a statement counts several times. */
  fields: number;
  /** Those that will be loaded. */
  relations: number;
}

/** Wraps a resolver whose field returns `type`, or a list of it. */
export function countReturnedRows(loader: Attached, type: RowType, resolve: Resolver): Resolver {
  function count(result: unknown, info: GraphQLResolveInfo): unknown {
    const { budget, rootCalls } = requestStateOf(loader, info);
    const rows: unknown[] = Array.isArray(result) ? result : [result];
    // The rows of one list are mostly alike, so the first stands for all.
    const sample = rows.find((row) => typeof row === 'object' && row !== null) as Row | undefined;
    if (!sample || rootCalls.has(info)) return result;
    try {
      const { fields, relations } = weighRow(loader, type, sample, selectionOf(info));
      if (fields) budget.expectFields(rows.length * fields);
      if (relations) budget.expectRelations(rows.length * relations);
    } catch (error) {
      return failLoading(loader, info, error);
    }
    return result;
  }
  return (parent, args, context, info) => {
    const result = resolve(parent, args, context, info);
    if (loader.calls.has(result as object)) requestStateOf(loader, info).returnedAtOnce.add(info);
    return afterResolving(result, (value) => count(value, info));
  };
}

function weighRow(loader: Attached, type: RowType, row: Row, selection: UntypedSelection): Weight {
  const { $on } = selection;
  if ($on) {
    const weights = (type.possibleTypes ?? [type]).map((possible) =>
      weighRow(loader, possible, row, $on[possible.name] ?? {}),
    );
    const most = (name: keyof Weight): number =>
      Math.max(0, ...weights.map((weight) => weight[name]));
    return { fields: most('fields'), relations: most('relations') };
  }
  const isKept = type.ownRows === 'keep' && !loader.origins.storedRowOf(row);
  const weight = { fields: 0, relations: 0 };
  for (const { name } of entriesOf(selection)) {
    const field = type.fields?.get(name);
    if (isKept && !(field && isLoadedFor(loader, field, row))) continue;
    const waits =
      loadsRows(field) ||
      field?.reads.columns.some((column) => !loader.rows.holds(row, column, type.model));
    weight.fields += waits ? FIELDS_PER_WAIT : 1;
    const related = field?.related;
    if (
      related &&
      hasRows(related) &&
      heldValue(loader, field, related, related.name, row) === undefined
    )
      weight.relations++;
  }
  return weight;
}
