import type { FieldNode } from 'graphql';
import type { Variables } from '../arguments/variables.js';
import { groupBy } from '../base/group-by.js';
import type { Group } from '../base/group-by.js';
import { compareArguments } from './compare-arguments.js';
import type { FieldPart } from './field-parts.js';

export interface JoinedFields {
  /** The parts of each field, in query order. */
  readonly groups: Iterable<Group<FieldPart>>;
  /** Whether `f(n: $a)` and `f(n: $b)` agree is for each request to say. */
  readonly dependsOnVariables: boolean;
}

/** For what the executor resolves on one object: a response key is one field. */
export function joinByResponseKey(parts: readonly FieldPart[]): JoinedFields {
  const groups = groupBy(parts, ({ node }) => responseKeyOf(node));
  return { groups: groups.values(), dependsOnVariables: false };
}

/**
 * For what the executor resolves apart, under several aliases or possible types. There one response
 * key can stand for different fields, or for one field with different arguments.
 */
export function joinWhereAlike(parts: readonly FieldPart[], variables: Variables): JoinedFields {
  const groups = [...groupBy(parts, fieldId).values()];
  if (!groups.some(mayDifferInArguments)) return { groups, dependsOnVariables: false };

  const argumentsId = compareArguments();
  const byArguments = groupBy(parts, (part) => {
    try {
      return `${fieldId(part)} ${argumentsId(part, variables)}`;
    } catch {
      // Rejected arguments agree with nothing. They throw again for whoever reads them.
      return part;
    }
  });
  return { groups: byArguments.values(), dependsOnVariables: true };
}

export function responseKeyOf(node: FieldNode): string {
  return (node.alias ?? node.name).value;
}

function fieldId({ node, variant }: FieldPart): string {
  return `${responseKeyOf(node)} ${variant.name} ${variant.parentType.name}`;
}

function mayDifferInArguments(group: readonly FieldPart[]): boolean {
  return group.length > 1 && group.some(({ variant }) => variant.args.length > 0);
}
