import { badInput, listOf, quote } from '../errors.js';
import type { Sql } from '../sql/fragment.js';
import type { Key } from '../sql/value.js';
import { comparedValue } from '../statement/field-value.js';
import type { NamedOrigin } from '../statement/field-value.js';
import type { Planner, AliasedType } from '../statement/planner.js';
import { equals, OPERATORS } from './operators.js';

/** The keys that join or negate whole filters. */
export const COMBINERS: readonly string[] = ['AND', 'OR', 'NOT'];

interface Comparison {
  readonly field: NamedOrigin;
  readonly suffix: string | undefined;
  readonly input: unknown;
  /** Names the input in errors. */
  readonly label: string;
  readonly keys?: Key[] | undefined;
}

/** The condition of one key that compares a field with a value. */
export function comparison(planner: Planner, source: AliasedType, what: Comparison): Sql {
  const { field, suffix, input, label, keys } = what;
  const operator = suffix === undefined ? equals : OPERATORS.get(suffix);
  if (!operator) throw unknownOperator(suffix, label, OPERATORS.keys());
  const value = comparedValue(planner, source, field);
  if (value.type.kind === 'other') {
    planner.unchecked.values.add(label);
    planner.unchecked.comparisons.add(label);
  }
  return operator({ keys, ...value }, input, label);
}

export function unknownOperator(
  suffix: string | undefined,
  label: string,
  known: Iterable<string>,
): Error {
  return badInput(
    `There is no operator ${quote(suffix ?? '')}, in ${label}. The operators are: ${listOf(known)}.`,
  );
}

/** A name may itself hold `__`, so a whole name comes first. */
export function splitKey(key: string, isName: (key: string) => boolean): [string, string?] {
  const split = isName(key) ? -1 : key.lastIndexOf('__');
  return split > 0 ? [key.slice(0, split), key.slice(split + 2)] : [key];
}
