import { expect, test } from 'vitest';
import { areEqual } from '../../src/batch/are-equal.js';

const operator = Symbol('greater than');

class Money {
  constructor(readonly cents: number) {}
}

const VALUES: [string, (n: number) => unknown][] = [
  ['input objects', (n) => Object.assign(Object.create(null), { filter: { ids: [1, n] } })],
  ['lists of two lengths', (n) => Array(n).fill(undefined)],
  ['objects with other keys', (n) => ({ [n]: undefined })],
  ['symbol keys', (n) => ({ [operator]: n })],
  ['dates', (n) => new Date(n)],
  ['maps', (n) => new Map([['key', n]])],
  ['sets', (n) => new Set([n])],
  ['URLs', (n) => new URL(`https://example.com/${n}`)],
  ['bytes', (n) => Uint8Array.of(n)],
  ['instances', (n) => new Money(n)],
];

test.each(VALUES)('compares %s by value', (_name, make) => {
  expect(areEqual(make(1), make(1))).toBe(true);
  expect(areEqual(make(1), make(2))).toBe(false);
});

test('tells classes apart', () => {
  expect(areEqual(new Money(1), { cents: 1 })).toBe(false);
});

test('gives up on two cycles', () => {
  const cycle = () => {
    const value = {};
    return Object.assign(value, { left: value, right: value });
  };
  expect(areEqual(cycle(), cycle())).toBe(false);
});
