// Work is counted in reads of the query's nodes, so that these tests need no clock.
import {
  find,
  has,
  merge,
  only,
  selectionKey,
  selectionOf,
  selectionShape,
  walk,
} from '@graphql-selected/runtime';
import type { UntypedSelection } from '@graphql-selected/runtime';
import { buildSchema, parse, visit } from 'graphql';
import type { GraphQLSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { rootInfo } from '../support/execute.js';
import { doublingFragments, library, names } from '../support/library.js';

/** Each call of the result is a new request on one document, and gives its number of reads. */
function meter(source: string, schema: GraphQLSchema = library) {
  let reads = 0;
  const counted = (node: object) =>
    new Proxy(node, { get: (target, key) => (reads++, Reflect.get(target, key)) });
  const leave = { leave: counted };
  const document = visit(parse(source), { Field: leave, FragmentSpread: leave });
  return (use: (selection: UntypedSelection) => unknown) => {
    const info = rootInfo(schema, document);
    reads = 0;
    use(selectionOf(info));
    return reads;
  };
}

const readAll = (selection: UntypedSelection) => walk(selection, { until: ({ args }) => !args });
const times = (count: number, make: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => make(n)).join(' ');

test('asking for direct children does not walk the subtree', () => {
  const withLeaves = (count: number) =>
    meter(`{ book { id sequel { ${times(count, (n) => `a${n}: id`)} } } }`)(names);
  expect(withLeaves(1000)).toBe(withLeaves(1));
});

test('a later request on the document reads none of its nodes again', () => {
  const request = meter('{ book { ...F } } fragment F on Book { id reviews(first: 1) { stars } }');
  expect(request(readAll)).toBeGreaterThan(0);
  expect(request(readAll)).toBe(0);
});

test('an interface with hundreds of implementers does not multiply the work', () => {
  const withImplementers = (count: number) => {
    const fields = '{ id: ID next(n: Int = 1): Node }';
    const schema = buildSchema(`interface Node ${fields} type Query { node: Node }
      ${times(count, (n) => `type T${n} implements Node ${fields}`)}`);
    const source = '{ node { id next { id next { ... on T1 { id } next { id } } } } }';
    return meter(
      source,
      schema,
    )((node) => [readAll(node), selectionKey(node), has(node, '$on.T1.next.next.id')]);
  };
  expect(withImplementers(500)).toBe(withImplementers(2));
});

test('implementers that differ in a default do not double the work at each level', () => {
  const schema = buildSchema(`interface Node { id: ID next(n: Int): Node } type Query { node: Node }
    ${times(2, (n) => `type T${n} implements Node { id: ID next(n: Int = ${n}): Node }`)}`);
  const atDepth = (depth: number) =>
    meter(`{ node { ${'next(n: 5) { '.repeat(depth)} id ${'}'.repeat(depth)} } }`, schema)(readAll);
  expect(atDepth(10)).toBeLessThan(atDepth(5) * 3);
});

test.each<[string, (size: number) => string]>([
  [
    'aliases',
    (size) => `{ book { ${times(size, (n) => `a${n}: reviews(first: ${n}) { stars }`)} } }`,
  ],
  ['merged nodes', (size) => `{ ${times(size, (n) => `book { cover { a${n}: url } }`)} }`],
  ['depth', (size) => `{ book { ${'id sequel { '.repeat(size / 5)} id ${'}'.repeat(size / 5)} } }`],
  [
    'fragments on an interface',
    (size) => `{ works { ${times(size, (n) => `...F${n}`)} } }
      ${times(size, (n) => `fragment F${n} on Work { title creator { a${n}: name } }`)}`,
  ],
])('ten times the %s is ten times the work', (_name, source) => {
  expect(meter(source(500))(readAll)).toBeLessThan(meter(source(50))(readAll) * 10.5);
});

describe('on thirty fragments that are a billion paths', () => {
  const path = `${'sequel.'.repeat(30)}id`;
  const descend = (book: UntypedSelection): string[] =>
    book['sequel'] ? descend(merge(book['sequel'])!) : names(book);

  test.each<[string, (book: UntypedSelection) => unknown, unknown]>([
    ['select', names, ['sequel']],
    ['has', (book) => [has(book, path), has(book, path.replace(/id$/, 'isbn'))], [true, false]],
    ['find', (book) => find(book, path).map(({ name }) => name)[0], 'id'],
    ['merge', descend, ['id']],
    ['only', (book) => names(only(book['sequel'])!.fields), ['sequel']],
    ['selectionKey', (book) => selectionKey(book).length < 1000, true],
    ['selectionShape', (book) => selectionShape(book) === selectionShape(book), true],
    ['JSON', (book) => JSON.stringify(book).length < 1000, true],
  ])('%s stays quick', (_name, use, expected) => {
    const reads = meter(doublingFragments(30))((book) => expect(use(book)).toEqual(expected));
    expect(reads).toBeLessThan(5000);
  });

  test('so does a fragment that spreads the next twice', () => {
    const fragments = times(30, (n) => `fragment F${n} on Book { ...F${n + 1} ...F${n + 1} }`);
    const request = meter(`{ book { ...F0 } } ${fragments} fragment F30 on Book { id }`);
    expect(request((book) => expect(names(book)).toEqual(['id']))).toBeLessThan(1000);
  });
});
