import type { UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import { ownDefaultColumns } from '../plan/columns.js';
import { joinColumns } from '../plan/plan.js';
import type { FieldPlan, RowType } from '../plan/plan.js';
import type { Budget } from '../request/budget.js';

export interface SelectedColumns {
  readonly columns: Set<string>;
  /** The most fields that one row shows. */
  readonly fields: number;
}

/** The columns that the resolvers of a selection will read. */
export function selectedColumns(
  type: RowType,
  selection: UntypedSelection,
  budget: Budget,
): SelectedColumns {
  const columns = new Set<string>();
  const { $on } = selection;
  if (!$on) return { columns, fields: addFields(columns, type, selection, budget) };

  for (const column of type.typeColumns) columns.add(column);
  const fields = (type.possibleTypes ?? [type]).map((possible) => {
    for (const column of possible.alwaysRead) columns.add(column);
    return addFields(columns, possible, $on[possible.name] ?? {}, budget);
  });
  return { columns, fields: Math.max(0, ...fields) };
}

/** The columns of an embedded object, as paths from the row that holds it. */
export function embeddedColumns(
  { property }: FieldPlan,
  type: RowType,
  selection: UntypedSelection,
  budget: Budget,
): SelectedColumns {
  const { columns, fields } = selectedColumns(type, selection, budget);
  // Whether the object is null shows only in its columns.
  const inner = columns.size ? [...columns, ...type.alwaysRead] : ownDefaultColumns(type.model);
  return { columns: new Set(inner.map((column) => `${property}.${column}`)), fields };
}

export function entriesOf(selection: UntypedSelection | undefined): UntypedEntry[] {
  return selection ? Object.keys(selection).flatMap((name) => selection[name] ?? []) : [];
}

/** Returns the number of fields. */
function addFields(
  columns: Set<string>,
  type: RowType,
  selection: UntypedSelection,
  budget: Budget,
): number {
  const entries = entriesOf(selection);
  // Reading a selection is work, even if no row turns up.
  budget.addFields(entries.length);
  let fields = entries.length;
  for (const entry of entries) {
    const field = type.fields?.get(entry.name);
    if (!field) continue;
    if (entry.deferred) {
      // With the foreign key at hand, a deferred relation needs no reload of its parent.
      for (const column of field.related ? joinColumns(field.related) : []) columns.add(column);
    } else if (field.embedded && entry.fields) {
      const embedded = embeddedColumns(field, field.embedded, entry.fields, budget);
      for (const column of embedded.columns) columns.add(column);
      fields += embedded.fields;
    } else {
      for (const column of field.reads.columns) columns.add(column);
    }
  }
  return fields;
}
