import type { UntypedSelection } from '@graphql-selected/runtime';
import { findLists } from './find-lists.js';
import type { Lists } from './find-lists.js';
import type { Order, RowsRequest } from './list-options.js';
import { selectedColumns } from './selected-columns.js';

/** Which rows of each list to read, and what the response shows of them. */
export interface Slice extends Order {
  readonly needsPositions: boolean;
  readonly limit: number;
  readonly offset: number;
  /** How many of them are shown. A page reads one more, to tell whether another page follows. */
  readonly shown: number;
  /** One for each place that shows a row within the field. A page can have several. */
  readonly selections: readonly UntypedSelection[];
  /** The fields that come with each row and are not its own: those of its edge. */
  readonly extraFields: number;
}

/** Reads lists, and then all that is selected beneath their rows. */
export type ReadRows = (request: RowsRequest, slice: Slice) => Promise<Lists>;

/** Reads the columns that the selections need, and counts the rows toward the request's limits. */
export function readLists(request: RowsRequest, slice: Slice, isCounted: boolean): Promise<Lists> {
  const { scope, type, parents, rowReads, places } = request;
  const { budget } = scope.request;
  const selected = slice.selections.map((selection) => selectedColumns(type, selection, budget));
  const columns = new Set([
    ...type.alwaysRead,
    ...(parents?.join.to ?? []),
    ...(slice.needsPositions ? slice.orderBy.map(({ column }) => column) : []),
    ...rowReads.columns,
    ...selected.flatMap((one) => [...one.columns]),
  ]);
  const fieldsPerRow = selected.reduce((sum, { fields }) => sum + fields, slice.extraFields);
  const count = (id: string, length: number): void => {
    const rows = Math.min(length, slice.shown) * (places.get(id) ?? 1);
    budget.addRows(rows * Math.max(selected.length, 1));
    budget.addFields(rows * fieldsPerRow);
  };
  return findLists({
    ...request,
    ...slice,
    // ORMs refuse an empty list of columns, or take it for all. Only a model with no key has one.
    columns: columns.size ? [...columns] : [...type.model.columns].slice(0, 1),
    count: isCounted ? count : undefined,
  });
}
