// What a list of rows must hold, and what is needed beneath it.
import type { UntypedArgs, UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import { ownDefaultColumns } from '../plan/columns.js';
import { hasRows, loadsRows } from '../plan/plan.js';
import type { FieldPlan, RelatedField, RowType } from '../plan/plan.js';
import { FIELDS_PER_WAIT } from '../request/budget.js';
import type { FieldCall } from '../request/preloads.js';
import { entriesOf, selectedColumns } from './selected-columns.js';
import type { FieldNeeds, Need, RowsWant, Slice, ValueRequest } from './wants.js';

/** The one row of a to-one relation. */
export const SINGLE_ROW: Slice = {
  orderBy: [],
  isDefaultOrder: true,
  limit: Infinity,
  offset: 0,
  shown: Infinity,
  needsPositions: false,
};

/** `extraFields` come with each row and are not its own: those of its edge. */
export function wantRows(request: ValueRequest, slice: Slice, extraFields = 0): RowsWant {
  const { scope, source, selections, rowReads, shape, typeName } = request;
  const { type } = source;
  const selected = selections.map((selection) =>
    selectedColumns(type, selection, scope.request.budget),
  );
  const columns = [
    ...(type.transform ? ownDefaultColumns(type.model) : []),
    ...(slice.needsPositions
      ? slice.orderBy.filter(({ via }) => !via).map(({ column }) => column)
      : []),
    ...rowReads.columns,
    ...selected.flatMap((one) => [...one.columns]),
  ];
  // Which type a row is of is for the executor to ask, so the relations of an interface wait for it.
  const readsAhead = request.readsAhead && !type.possibleTypes;
  const weight = {
    rows: Math.max(selected.length, 1),
    fields: selected.reduce((sum, { fields }) => sum + fields, extraFields),
    waits: readsAhead
      ? 0
      : selections.reduce((sum, selection) => sum + countRelatedRows(type, selection), 0),
  };
  const entries = readsAhead
    ? selections.flatMap((selection) => entriesToLoad(type, selection))
    : [];
  // Aliases multiply these long before the relations of a level are counted.
  scope.request.budget.addFields(entries.length * FIELDS_PER_WAIT);
  return {
    ...wantBareRows(request, slice, columns),
    weight: shape === 'one' && !selections.length ? undefined : weight,
    isShown: true,
    typeName,
    fields: entries.flatMap((entry) => {
      const args = argumentsOf(entry);
      const field = type.fields?.get(entry.name) as FieldPlan;
      return args
        ? [fieldNeeds({ field, nodes: entry.nodes, args, context: scope.context }, entry.fields)]
        : [];
    }),
    relations: rowReads.relations.map(unselected),
  };
}

/** Rows that only the loader reads. */
export function wantBareRows(
  { owner, source, isToMany }: Pick<ValueRequest, 'owner' | 'source' | 'isToMany'>,
  slice: Slice,
  wanted: readonly string[],
): RowsWant {
  const { type, join } = source;
  const columns = new Set([...type.alwaysRead, ...(join?.to ?? []), ...wanted]);
  return {
    ...slice,
    kind: 'rows',
    owner,
    source,
    isToMany,
    // ORMs refuse an empty list of columns, or take it for all. Only a model with no key has one.
    columns: columns.size ? [...columns] : [...type.model.columns].slice(0, 1),
    weight: undefined,
    isShown: false,
    fields: [],
    relations: [],
  };
}

export function fieldNeeds(call: FieldCall, selection: UntypedSelection | undefined): FieldNeeds {
  const { related, reads, hasOwnResolver: isReworked } = call.field;
  const value = related && { related, args: call.args as UntypedArgs, selection, isReworked };
  return { call, value, relations: reads.relations.map(unselected) };
}

/** A relation that only a resolver reads. */
function unselected(related: RelatedField): Need {
  return { related, args: {}, selection: undefined, isReworked: false };
}

function entriesToLoad(type: RowType, selection: UntypedSelection): UntypedEntry[] {
  return entriesOf(selection.$on ? selection.$on[type.name] : selection).filter(
    ({ name, deferred }) => loadsRows(type.fields?.get(name)) && !deferred,
  );
}

/** The most relations that one row shows. */
function countRelatedRows(type: RowType, selection: UntypedSelection): number {
  const counts = (type.possibleTypes ?? [type]).map(
    (possible) =>
      entriesToLoad(possible, selection).filter(({ name }) => {
        const related = possible.fields?.get(name)?.related;
        return related && hasRows(related);
      }).length,
  );
  return Math.max(0, ...counts);
}

/** There are none if the executor will reject them, and so never call the field's resolver. */
function argumentsOf(entry: UntypedEntry): UntypedArgs | undefined {
  try {
    return entry.args;
  } catch {
    return undefined;
  }
}
