import type { DirectiveNode, SelectionNode } from 'graphql';
import { valueGiven } from '../arguments/read-arguments.js';
import { readGuarded } from './guards.js';
import type { GuardedWork } from './guards.js';

/** A null `if` excludes nothing here: the executor reports it, on the object that it belongs to. */
export function isExcluded(node: SelectionNode, work: GuardedWork): boolean {
  if (!node.directives?.length) return false;
  return (
    conditionIs(true, directiveNamed('skip', node), work) ||
    conditionIs(false, directiveNamed('include', node), work)
  );
}

/** `@defer` is active unless its `if` is false. */
export function hasActiveDefer(node: SelectionNode, work: GuardedWork): boolean {
  const defer = directiveNamed('defer', node);
  return defer !== undefined && !conditionIs(false, defer, work);
}

function directiveNamed(name: string, node: SelectionNode): DirectiveNode | undefined {
  return node.directives?.find((directive) => directive.name.value === name);
}

function conditionIs(
  expected: boolean,
  directive: DirectiveNode | undefined,
  work: GuardedWork,
): boolean {
  const condition = directive && valueGiven(directive, 'if');
  if (condition?.kind === 'BooleanValue') return condition.value === expected;
  if (condition?.kind !== 'Variable') return false;
  const name = condition.name.value;
  return readGuarded(work, ({ variables }) => variables.coerced[name] === expected);
}
