import { listOf, unawaited } from '../errors.js';
import type { HookInput } from './model.js';

export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

export type Rules = Readonly<Record<string, Rule>>;

export const ANYTHING: Rule = ['anything', () => true];
export const BOOLEAN: Rule = ['true or false', (value) => typeof value === 'boolean'];
export const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
export const NAME: Rule = ['a string', (value) => typeof value === 'string'];
export const NAMES: Rule = ['an array of strings', isNames];
export const OBJECT: Rule = ['an object', isRecord];
export const SIZE: Rule = ['a whole number from 1 up', (value) => isCount(value) && value > 0];
const COUNT: Rule = [
  'a number or a function',
  (value) => value === null || typeof value === 'number' || typeof value === 'function',
];

export const LIMIT: Rule = [
  'a whole number from 1 up, or Infinity',
  (value) => value === Infinity || SIZE[1](value),
];
export const FILTER: Rule = [
  'true, false or { relations: true }',
  (value) =>
    typeof value === 'boolean' ||
    (isRecord(value) &&
      Object.entries(value).every(([key, one]) => key === 'relations' && typeof one === 'boolean')),
];

/** What the graph may say for all types. */
export const DEFAULTS_RULES: Rules = { filter: FILTER, pageSize: SIZE, maxPageSize: SIZE };

/** What a type may say for all that reaches it. */
export const TYPE_DEFAULTS_RULES: Rules = {
  ...DEFAULTS_RULES,
  where: FUNCTION,
  orderBy: [
    'an array of strings or a function',
    (value) => isNames(value) || typeof value === 'function',
  ],
  limit: COUNT,
};

export const ROWS_RULES: Rules = { ...TYPE_DEFAULTS_RULES, offset: COUNT };

/** A misspelled hook would silently let every row through, so an unknown option is an error. */
export function checkOptions<Options>(options: unknown, rules: Rules, owner: string): Options {
  if (!isRecord(options)) throw new TypeError(`${owner} must be an object of options.`);
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) {
      throw new TypeError(
        `${owner} has no option "${name}". Its options are: ${listOf(Object.keys(rules))}.`,
      );
    }
    if (value !== undefined && !rule[1](value)) {
      throw new TypeError(`The option ${name} of ${owner} must be ${rule[0]}.`);
    }
  }
  return options as Options;
}

/** The value of an option that may be a function. */
export function compute(option: unknown, input: HookInput): unknown {
  return typeof option === 'function'
    ? unawaited((option as (input: HookInput) => unknown)(input))
    : option;
}

/** Whether the value is a plain object: not a list, a date or a promise. */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function isNames(value: unknown): value is readonly string[] {
  return Array.isArray(value) && value.every((name) => typeof name === 'string');
}

export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}
