import { badInput } from '../errors.js';
import type { NamedFilterModel } from '../mapping/model.js';
import type { Sql } from '../sql/fragment.js';
import type { Planner, Source } from './planner.js';

const isString = (value: unknown): boolean => typeof value === 'string' && !value.includes('\0');

const isListOf = (accepts: (value: unknown) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.every(accepts);

const VALUES = new Map<string, readonly [expected: string, accepts: (value: unknown) => boolean]>([
  ['string', ['a string without NUL characters', isString]],
  ['number', ['a number', Number.isFinite]],
  ['boolean', ['true or false', (value) => typeof value === 'boolean']],
  ['string[]', ['a list of strings', isListOf(isString)]],
  ['number[]', ['a list of numbers', isListOf(Number.isFinite)]],
  ['unknown', ['anything', () => true]],
]);

/** What a named filter may declare as its `value`. */
export const FILTER_VALUES: readonly string[] = [...VALUES.keys()];

export function namedFilter(
  { context, unchecked }: Planner,
  { type, alias }: Source,
  [name, filter]: readonly [string, NamedFilterModel],
  value: unknown,
): Sql | undefined {
  const label = `the filter "${name}" of ${type.name}`;
  const [expected, accepts] = VALUES.get(filter.value) ?? [];
  if (!accepts?.(value)) throw badInput(`The value of ${label} must be ${expected}.`);
  unchecked.add(label);
  const build = (handle: unknown): unknown => filter.where(handle, { value, context });
  return type.table.condition(alias, build, `${type.name}.filters.${name}`);
}
