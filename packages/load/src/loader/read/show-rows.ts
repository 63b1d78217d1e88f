// Makes what the user's code gets of the rows that were read: transformed, or guarded.
import type { Row } from '../base/adapter.js';
import { toError } from '../base/errors.js';
import { copyWith } from '../base/rows.js';
import type { RowType } from '../plan/plan.js';
import { guardFor } from '../request/guard.js';
import type { Origins } from '../request/origins.js';
import type { Scope } from '../request/scope.js';
import type { Answer, Need, RowsWant } from './wants.js';

/** It throws for a row whose transform failed, so that only the fields which show that row fail. */
export type Show = (row: Row) => Row;

/** `columns` are those that the rows were read with. */
export async function showRows(
  { loader, context }: Scope,
  type: RowType,
  rows: Iterable<Row>,
  columns: readonly string[],
): Promise<Show> {
  const { origins, options } = loader;
  const shown = new Map<Row, Row | Error>();
  if (type.transform) {
    const transformAll = [...rows].map(async (row) => {
      const result = await transformRow(type, row, context).catch(toError);
      shown.set(row, result instanceof Error ? result : addResult(origins, result, row));
    });
    await Promise.all(transformAll);
  } else if (options.guardColumns) {
    const guard = guardFor(loader.rows, type, columns);
    for (const row of rows) shown.set(row, origins.add(guard(row), row));
  } else {
    for (const row of rows) origins.add(row, row);
  }
  if (!shown.size) return (row) => row;
  return (row) => {
    const result = shown.get(row) as Row | Error;
    if (result instanceof Error) throw result;
    return result;
  };
}

/** A transform may return one object for several rows, such as a placeholder, and each has its own relations. */
function addResult(origins: Origins, result: Row, row: Row): Row {
  const isTaken = (origins.storedRowOf(result) ?? row) !== row;
  return origins.addTransformed(isTaken ? copyWith(result, {}) : result, row);
}

export async function transformRow(
  { name, transform }: RowType,
  row: Row,
  context: unknown,
): Promise<Row> {
  const result = await transform?.(row, { context });
  if (typeof result === 'object' && result !== null) return result as Row;
  throw new TypeError(
    `${name}: transform must return an object, but returned ${String(result)}. To hide a row, use \`where\`.`,
  );
}

/** Puts on a copy of each row what a resolver reads of other rows, and its `__typename`. */
export function withAdditions(
  { loader }: Scope,
  want: RowsWant,
  show: Show,
  answers: ReadonlyMap<Need, Answer>,
): Show {
  const { relations, typeName, source } = want;
  if (!relations.length && !typeName) return show;
  const copies = new Map<Row, Row>();
  return (row) => {
    const known = copies.get(row);
    if (known) return known;
    const values = {
      ...valuesOf(relations, answers, row),
      ...(typeName && { __typename: typeName }),
    };
    const copy = loader.origins.addCopy(
      loader.rows.withValues(show(row), values, source.model),
      show(row),
    );
    if (typeName) loader.origins.addTypeName(copy, typeName);
    copies.set(row, copy);
    return copy;
  };
}

/** By the names under which a resolver reads them. */
export function valuesOf(
  needs: readonly Need[],
  answers: ReadonlyMap<Need, Answer>,
  row: Row,
): Row {
  return Object.fromEntries(needs.map((need) => [need.related.name, answers.get(need)?.(row)]));
}
