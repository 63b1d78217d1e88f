import type { Variables } from '../arguments/variables.js';
import { groupBy } from '../base/group-by.js';
import type { Group } from '../base/group-by.js';
import { compareArguments } from './compare-arguments.js';
import type { FieldPart } from './field-parts.js';

/** The parts of each field, in query order. */
export type JoinedFields = readonly Group<FieldPart>[];

/** Joins the fields of one object, where a response key is always one field. */
export function joinByResponseKey(parts: readonly FieldPart[]): JoinedFields {
  return [...groupBy(parts, responseKeyOf).values()];
}

/**
 * Joins fields from several aliases or possible types, where one response key can be used for
 * different fields.
 */
export function joinByField(parts: readonly FieldPart[]): JoinedFields {
  return [...groupBy(parts, fieldId).values()];
}

/** Whether parts that `joinByField` joined may be one field with different arguments. */
export function mayDifferInArguments(group: readonly FieldPart[]): boolean {
  return group.length > 1 && group.some(({ variant }) => variant.args.length > 0);
}

/** As `joinByField`, but only where the arguments agree in this request. */
export function joinByArguments(parts: readonly FieldPart[], variables: Variables): JoinedFields {
  const argumentsId = compareArguments();
  const groups = groupBy(parts, (part) => {
    try {
      return `${fieldId(part)} ${argumentsId(part, variables)}`;
    } catch {
      // A part with invalid arguments is not joined. Reading its `args` throws the error again.
      return part;
    }
  });
  return [...groups.values()];
}

export function responseKeyOf({ node }: FieldPart): string {
  return (node.alias ?? node.name).value;
}

function fieldId(part: FieldPart): string {
  const { name, parentType } = part.variant;
  return `${responseKeyOf(part)} ${name} ${parentType.name}`;
}
