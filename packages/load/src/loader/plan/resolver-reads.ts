// Plans what a resolver says it reads: its parent's columns, related rows and totals.
import { resolveColumns } from '../../model/model.js';
import { columnName } from '../base/rows.js';
import { defaultColumns, isOwnColumn } from './columns.js';
import { joinColumns } from './plan.js';
import type { Reads, RelatedField, RowType } from './plan.js';
import type { Planner } from './planner.js';
import { planPath } from './relations.js';
import { planDeclaredTotal } from './totals.js';

/** Each name is a column, a count or aggregate field, or a path to one through relations. */
export function planReads(
  planner: Planner,
  type: RowType,
  names: readonly string[],
  owner: string,
): Reads {
  const { model } = type;
  const columns: string[] = [];
  const totals: RelatedField[] = [];
  const beneath = new Map<string, string[]>();
  const addBeneath = (name: string): void => {
    const [first = '', ...rest] = name.split('.');
    beneath.set(first, [...(beneath.get(first) ?? []), rest.join('.')]);
  };

  for (const name of new Set(names)) {
    const isColumn = model.columns.has(name) || model.hidden.has(name);
    const total = isColumn ? undefined : planDeclaredTotal(planner, type, name);
    const relation = model.relations.get(name.split('.')[0] as string);
    if (total) totals.push(total);
    else if (!isColumn && name.includes('.') && relation?.isEmbedded === false) addBeneath(name);
    else {
      for (const path of resolveColumns(model, [name], owner)) {
        if (isOwnColumn(path)) columns.push(columnName(path));
        else addBeneath(columnName(path));
      }
    }
  }
  const related = [...beneath].map(([name, itsNames]) => {
    const path = planPath(planner, type, name, owner);
    return { ...path, rowReads: planReads(planner, path.target, itsNames, owner) };
  });
  const relations = [...related, ...totals];
  return { columns: [...new Set([...columns, ...relations.flatMap(joinColumns)])], relations };
}

/** What the ORM would load if it were given no options. */
export function planWholeRow(planner: Planner, type: RowType): Reads {
  const reads =
    planner.wholeRows.get(type) ??
    planReads(planner, type, defaultColumns(type.model).map(columnName), type.name);
  planner.wholeRows.set(type, reads);
  return reads;
}
