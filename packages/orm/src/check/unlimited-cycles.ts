import type { TypeModel } from '../mapping/model.js';
import type { MappedField, RelatedRows } from './mapped-fields.js';

/**
 * The lists without a limit that lead back to their own type. Each time that a query goes round
 * such a cycle it multiplies its rows, and `maxRows` can count only lists that have a limit.
 */
export function unlimitedCycles(fields: readonly MappedField[]): string[] {
  const relations = new Map<TypeModel, MappedField[]>();
  for (const field of fields) {
    if (field.rows) relations.set(field.parent, [...(relations.get(field.parent) ?? []), field]);
  }
  return fields.flatMap((field) => {
    const cycle = field.rows && isUnlimited(field.rows) && shortestCycle(field, relations);
    if (!cycle) return [];
    return `${field.owner} is a list without a limit, in the cycle ${cycle.join(' > ')}, so a short query can multiply its rows without end. Set limit on the field or on its type, or make it a page.`;
  });
}

/** `limit: Infinity` says that the list is meant to have no limit. */
function isUnlimited({ shape, options, type }: RelatedRows): boolean {
  const types = type.possibleTypes ?? [type];
  return (
    shape === 'many' &&
    [options, ...types.map((one) => one.defaults)].every(({ limit }) => limit == null)
  );
}

/** A breadth-first search from the field back to the type that has it. */
function shortestCycle(
  start: MappedField,
  relations: ReadonlyMap<TypeModel, readonly MappedField[]>,
): string[] | undefined {
  const seen = new Set<TypeModel>();
  const pending = [{ field: start, path: [start.owner] }];
  for (const { field, path } of pending) {
    for (const type of returnedTypes(field)) {
      if (type === start.parent) return path;
      if (seen.has(type)) continue;
      seen.add(type);
      for (const next of relations.get(type) ?? []) {
        pending.push({ field: next, path: [...path, next.owner] });
      }
    }
  }
  return undefined;
}

function returnedTypes({ rows }: MappedField): TypeModel[] {
  if (!rows) return [];
  return [...(rows.type.possibleTypes ?? [rows.type]), ...(rows.edgeType ? [rows.edgeType] : [])];
}
