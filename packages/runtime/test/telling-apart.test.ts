// Whatever serializes, compares or hashes a selection tells different ones apart.
import { deepStrictEqual } from 'node:assert';
import { selectionKey, selectionOf, snapshot } from '@graphql-selected/runtime';
import type { UntypedSelection } from '@graphql-selected/runtime';
import { expect as jestExpect } from 'expect';
import { buildSchema } from 'graphql';
import clone from 'lodash/clone.js';
import cloneDeep from 'lodash/cloneDeep.js';
import hash from 'object-hash';
import { describe, expect, test } from 'vitest';
import { rootInfo } from './support/execute.js';
import { doublingFragments, selected } from './support/library.js';

type Pair = [UntypedSelection, UntypedSelection];

function passes(assertion: () => void) {
  try {
    assertion();
    return true;
  } catch (error) {
    if (error instanceof TypeError) throw error;
    return false;
  }
}

const differing = [
  ['{ book { reviews(first: 1) { stars } } }', '{ book { reviews(first: 2) { stars } } }'],
  ['{ book { reviews { stars } } }', '{ book { reviews { text } } }'],
  ['{ book { reviews { a: stars } } }', '{ book { reviews { b: stars } } }'],
  ['{ book { reviews { stars } } }', '{ book { reviews(after: null) { stars } } }'],
  ['{ works { id ... on Book { title } } }', '{ works { id ... on Book { isbn } } }'],
  ['{ works { ... on Book { id } } }', '{ works { ... on Film { id } } }'],
  ['{ search { ... on Book { id } } }', '{ search { ... on Book { isbn } } }'],
  ['{ works { creator { ... on Author { name } } } }', '{ works { creator { name } } }'],
];

const huge = [
  [doublingFragments(30, 'id'), doublingFragments(30, 'isbn')],
  ...[50, 250].map((depth) =>
    ['id', 'isbn'].map(
      (leaf) => `{ book { ${'sequel { '.repeat(depth)} ${leaf} ${'}'.repeat(depth)} } }`,
    ),
  ),
];

const alike = [
  ['{ book { reviews { stars } } }', '{ book { reviews(first: 3) { stars stars } } }'],
  ['{ works { id } }', '{ works { ...F } } fragment F on Work { id }'],
  ['{ search { ... on Work { id } } }', '{ search { ... on Film { id } ... on Book { id } } }'],
];

describe.each<[string, (...pair: Pair) => boolean]>([
  ['JSON.stringify', (a, b) => JSON.stringify(a) === JSON.stringify(b)],
  ['selectionKey', (a, b) => selectionKey(a) === selectionKey(b)],
  ['object-hash', (a, b) => hash({ selection: a }) === hash({ selection: b })],
  ["Jest's toEqual", (a, b) => passes(() => jestExpect(a).toEqual(b))],
  ["Jest's toStrictEqual", (a, b) => passes(() => jestExpect(a).toStrictEqual(b))],
  ["Vitest's toEqual", (a, b) => passes(() => expect(a).toEqual(b))],
  ['node:assert', (a, b) => passes(() => deepStrictEqual(a, b))],
])('%s', (_name, areEqual) => {
  const compare = ([one, other]: string[]) => areEqual(selected(one!), selected(other!));

  test('tells different selections apart', () => expect(differing.filter(compare)).toEqual([]));

  test('takes equal selections for equal', () => expect(alike.filter(compare)).toEqual(alike));
});

test.each<[string, (selection: UntypedSelection) => string]>([
  ['JSON.stringify', JSON.stringify],
  ['selectionKey', (selection) => selectionKey(selection, { maxDepth: 300 })],
  ['object-hash', hash],
])('%s sees a difference beneath a billion paths, or hundreds of levels', (_name, textOf) => {
  for (const [one, other] of huge)
    expect(textOf(selected(one!))).not.toBe(textOf(selected(other!)));
});

test('one entry is told from another too', () => {
  const [one, same, other] = [1, 1, 2].map(
    (n) => selected(`{ book { reviews(first: ${n}) { stars } } }`)['reviews']![0],
  );
  deepStrictEqual(one, same);
  expect(one).not.toEqual(other);
  expect(hash(one!)).toBe(hash(same!));
  expect(hash(one!)).not.toBe(hash(other!));
});

test('selections and entries are ordinary objects to lodash and to toString', () => {
  const work = selected('{ works { id title ... on Book { isbn } } }');
  const title = work['title']![0];
  expect(Object.keys(clone(work))).toEqual(['id', 'title']);
  expect(cloneDeep(work)['title']![0].name).toBe('title');
  expect(clone(title).name).toBe('title');
  for (const value of [work, title]) {
    expect(Object.prototype.toString.call(value)).toBe('[object Object]');
  }
});

test('JSON that is cut short is the same on each call', () => {
  const deep = selected(huge.at(-1)![0]!);
  expect(JSON.stringify(deep)).toMatch(/sequel \.\.\.\d/);
  expect(JSON.stringify(deep)).toBe(JSON.stringify(deep));
});

test('a selection still equals a literal with its keys', () => {
  for (const source of ['{ book { id } }', '{ works { id } }']) {
    jestExpect(selected(source)).toEqual({ id: [jestExpect.objectContaining({ key: 'id' })] });
  }
});

test('Jest shows where two snapshots differ', () => {
  const [one, other] = [1, 2].map((n) => selected(`{ book { reviews(first: ${n}) { stars } } }`));
  expect(() => jestExpect(snapshot(one)).toEqual(snapshot(other))).toThrow(/"first": 1/);
});

describe('the value of a custom scalar', () => {
  class Secret {
    readonly #value: number;
    constructor(value: number) {
      this.#value = value;
    }
    reveal() {
      return this.#value;
    }
  }
  const selectionWith = (value: unknown, scalar = {}) => {
    const schema = buildSchema(`scalar Any input In { any: [Any] }
      type T { f(in: In): ID } type Query { t: T }`);
    Object.assign(schema.getType('Any')!, scalar);
    const source = 'query ($in: In) { t { f(in: $in) } }';
    return selectionOf(rootInfo(schema, source, { in: { any: [value] } }));
  };
  const date = new Date(0);
  const readable = [
    ...[1, '1', 1n, [1], { 1: 1 }, null, 'null', NaN, Infinity, true, 'true', '") { id }'],
    ...[
      date,
      new Date(1),
      date.toJSON(),
      new URL('id:1'),
      new URL('id:2'),
      'id:1',
      [undefined],
      [null],
    ],
  ];

  test('is told from every other, and spelled the same each time', () => {
    const keys = () => readable.map((value) => selectionKey(selectionWith(value)));
    expect(new Set(keys()).size).toBe(readable.length);
    expect(keys()).toEqual(keys());
  });

  test('is told from every other in JSON, even if its contents are hidden', () => {
    const values = [...readable, new Secret(1), new Secret(2), new Map([[1, 1]]), new Map()];
    const texts = values.map((value) => JSON.stringify(selectionWith(value)));
    expect(new Set(texts).size).toBe(values.length);
  });

  test('with hidden contents is written to JSON through its scalar', () => {
    const serialize = (secret: Secret) => secret.reveal();
    const [one, same, other] = [7, 7, 8].map((n) => selectionWith(new Secret(n), { serialize }));
    expect(JSON.parse(JSON.stringify(one))).toBe('T { f(in: {"any":[Secret(7)]}) }');
    expect(one).toEqual(same);
    expect(one).not.toEqual(other);
  });

  test('that nothing can read has the same JSON on each call, even if parsed anew', () => {
    const schema = buildSchema('scalar Any type T { f(a: Any): ID } type Query { t: T }');
    const parseLiteral = () => new Secret(1);
    Object.assign(schema.getType('Any')!, { parseLiteral, coerceInputLiteral: parseLiteral });
    const t = selectionOf(rootInfo(schema, '{ t { f(a: 1) } }'));
    expect(JSON.stringify(t)).toMatch(/^"T \{ f\(a: \.\.\.[\d.]+\) \}"$/);
    expect(JSON.stringify(t)).toBe(JSON.stringify(t));
  });

  test('with hidden contents is read through its scalar, or else refused', () => {
    const serialize = (secret: Secret) => secret.reveal();
    expect(selectionKey(selectionWith(new Secret(7), { serialize }))).toBe(
      'T { f(in: {any: [Secret(7)]}) }',
    );
    expect(() => selectionKey(selectionWith(new Secret(7)))).toThrow(
      'selectionKey() cannot read a value of Any: give its class a toJSON method, or its scalar a serialize that returns plain data.',
    );
  });
});

test('a selection whose type has a field named toJSON is serialized by its entries', () => {
  const schema = buildSchema('type T { toJSON(n: Int): ID id: ID } type Query { t: T }');
  const json = (source: string) => JSON.stringify(selectionOf(rootInfo(schema, source)));
  expect(json('{ t { toJSON(n: 1) } }')).toBe('{"toJSON":["toJSON(n: 1)"]}');
  expect(json('{ t { id } }')).toBe('{"id":["id"]}');
});
