import { selectionOf, selectionShape } from '@graphql-selected/runtime';
import { buildSchema, parse } from 'graphql';
import type { DocumentNode } from 'graphql';
import { expect, test } from 'vitest';
import { execute, rootInfo } from './support/execute.js';
import { library, librarySdl } from './support/library.js';

const shapeOf = (document: DocumentNode, variables?: Record<string, unknown>, schema = library) =>
  selectionShape(selectionOf(rootInfo(schema, document, variables)));

test('requests that differ only in arguments share a shape', () => {
  const document = parse('query ($n: Int) { book { id reviews(first: $n) { stars } } }');
  expect(shapeOf(document, { n: 1 })).toBe(shapeOf(document, { n: 2 }));
});

test.each([
  ['a field', 'book { id @skip(if: $x) }', ''],
  ['a field far beneath', 'book { sequel { cover { url @include(if: $x) } } }', ''],
  ['a spread', 'book { sequel { ...F @skip(if: $x) } }', 'fragment F on Book { id }'],
  ['a field in a fragment', 'book { ...F }', 'fragment F on Book { sequel { id @skip(if: $x) } }'],
  ['a field of one possible type', 'works { ... on Book { cover { url @skip(if: $x) } } }', ''],
  ['a deferred fragment', 'book { sequel { ... @defer(if: $x) { id } } }', ''],
])('each outcome of a directive on %s has its own', (_name, field, fragment) => {
  const document = parse(`query ($x: Boolean!) { ${field} } ${fragment}`);
  const [on, off] = [true, false].map((x) => shapeOf(document, { x }));
  expect(on).not.toBe(off);
  expect(shapeOf(document, { x: true })).toBe(on);
  expect(shapeOf(document, { x: false })).toBe(off);
});

test('one operation has another shape with other fragments, or under another schema', () => {
  const [operation] = parse('{ book { sequel { ...F } } }').definitions;
  const [withId, withTitle] = ['id', 'title'].map((field) => {
    const fragments = parse(`fragment F on Book { ${field} }`);
    return { ...fragments, definitions: [operation!, ...fragments.definitions] };
  });
  const shape = shapeOf(withId!);
  expect(shapeOf(withTitle!)).not.toBe(shape);
  expect(shapeOf(withId!, {}, buildSchema(librarySdl))).not.toBe(shape);
  expect(shapeOf(withId!)).toBe(shape);
});

test('possible types, entries and nothing each have their own', () => {
  const { at } = execute(
    library,
    '{ works { title } book { a: cover { url } b: cover { width } } }',
  );
  const [works, book] = [selectionOf(at('works').info), selectionOf(at('book').info)];
  const given = [
    works,
    works.$on!['Book'],
    book,
    book['cover'],
    book['cover']![0].fields,
    undefined,
  ];
  const shapes = given.map(selectionShape);
  expect(new Set(shapes).size).toBe(given.length);
  given.forEach((again, index) => expect(selectionShape(again)).toBe(shapes[index]));
});

test('an operation that has used up its allowance shares no more shapes, and keeps those it has', () => {
  const times = (count: number, make: (n: number) => string) =>
    Array.from({ length: count }, (_, n) => make(n)).join(' ');
  const document = parse(`{ book { ${times(20, (n) => `a${n}: sequel { ...F }`)} } }
    fragment F on Book { cover { ${times(997, (n) => `b${n}: url`)} } }`);
  const [first, second] = [1, 2].map(() =>
    selectionOf(rootInfo(library, document))['sequel']!.map(({ fields }) => selectionShape(fields)),
  );
  const isShared = first!.map((shape, index) => shape === second![index]);
  expect(isShared).toEqual([...Array(10).fill(true), ...Array(10).fill(false)]);
});

test('it refuses what is no selection', () => {
  expect(() => selectionShape({})).toThrow('selectionShape() takes a selection');
});
