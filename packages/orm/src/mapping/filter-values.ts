import type { Rule } from './check-options.js';

const isString = (value: unknown): boolean => typeof value === 'string' && !value.includes('\0');

const isListOf = (accepts: (value: unknown) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.every(accepts);

/** What a named filter may declare as its `value`. */
export const FILTER_VALUES: ReadonlyMap<string, Rule> = new Map<string, Rule>([
  ['string', ['a string without NUL characters', isString]],
  ['number', ['a number', Number.isFinite]],
  ['boolean', ['true or false', (value) => typeof value === 'boolean']],
  ['string[]', ['a list of strings', isListOf(isString)]],
  ['number[]', ['a list of numbers', isListOf(Number.isFinite)]],
  ['unknown', ['anything', () => true]],
]);
