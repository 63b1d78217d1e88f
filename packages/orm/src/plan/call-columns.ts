import type { Column } from '../adapter.js';
import type { TypeModel } from '../mapping/model.js';
import { columnOf } from '../mapping/read-field.js';

/**
 * A column that a call names in `columns`. If a field of its name had another value, the client's
 * selection would decide which of the two the caller finds on the row.
 */
export function calledColumn(type: TypeModel, key: string): Column {
  const column = columnOf(type.table, key, 'columns');
  const { origin, relation, transform } = type.field(key) ?? {};
  const isOther = origin && !('column' in origin && origin.column === column);
  if (!isOther && !relation && !transform) return column;
  throw new Error(
    `columns cannot name "${key}", because the field ${type.name}.${key} overwrites that property with another value: give that field a resolver of its own, with { columns }.`,
  );
}
