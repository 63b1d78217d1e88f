import { Kind } from 'graphql';
import type { DirectiveNode, SelectionNode } from 'graphql';
import { findNamed } from '../base/find-named.js';
import { readGuarded } from './guards.js';
import type { GuardedWork } from './guards.js';

/**
 * Applies `@skip` and `@include`. A null `if` excludes nothing: the executor reports that error.
 */
export function isExcluded(node: SelectionNode, work: GuardedWork): boolean {
  if (!node.directives?.length) return false;
  return (
    conditionIs(true, findNamed(node.directives, 'skip'), work) ||
    conditionIs(false, findNamed(node.directives, 'include'), work)
  );
}

/** `@defer` is active unless its `if` is false. */
export function hasActiveDefer(node: SelectionNode, work: GuardedWork): boolean {
  const defer = findNamed(node.directives, 'defer');
  return defer !== undefined && !conditionIs(false, defer, work);
}

function conditionIs(
  expected: boolean,
  directive: DirectiveNode | undefined,
  work: GuardedWork,
): boolean {
  const condition = findNamed(directive?.arguments, 'if')?.value;
  if (condition?.kind === Kind.BOOLEAN) return condition.value === expected;
  if (condition?.kind !== Kind.VARIABLE) return false;
  const name = condition.name.value;
  return readGuarded(work, ({ variables }) => variables.coerced[name] === expected);
}
