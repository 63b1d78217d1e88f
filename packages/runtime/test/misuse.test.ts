import {
  accessor,
  connectionNodes,
  fieldMap,
  find,
  has,
  merge,
  only,
  operationTree,
  perAlias,
  pickPaths,
  selectionOf,
  walk,
} from '@graphql-selected/runtime';
import { parse, versionInfo } from 'graphql';
import { describe, expect, test } from 'vitest';
import { execute, rootInfo } from './support/execute.js';
import { library, selected } from './support/library.js';

const failsWith = (mistake: () => unknown, message: string) =>
  expect(mistake).toThrow(expect.objectContaining({ message }));

describe('an accessor', () => {
  const { at } = execute(library, '{ book(id: 1) { id } books { id } works { id } count }');

  test.each([
    ['args', at('book').args],
    ['the context', { user: { id: 1 } }],
    ['undefined', undefined],
    ['null', null],
  ])('given %s as info', (_name, value) => {
    const message = "Expected a GraphQLResolveInfo: pass info, the resolver's fourth argument.";
    failsWith(() => accessor('Book')(value as never), message);
    failsWith(() => operationTree(value as never), message);
  });

  test.each([
    [['fieldNodes', 'fragments'], 'returnType, schema, operation'],
    [['fieldName'], 'fieldNodes, returnType, schema, operation, fragments'],
    [['fieldNodes', 'returnType', 'schema', 'fragments'], 'operation'],
    [['fieldNodes', 'returnType', 'schema', 'operation'], 'fragments'],
    [['fieldNodes', 'schema', 'operation', 'fragments'], 'returnType'],
  ] as const)('given a mock info with %j', (kept, missing) => {
    const mock = Object.fromEntries(kept.map((name) => [name, at('book').info[name]]));
    failsWith(
      () => accessor('Book')(mock as never),
      `This info lacks ${missing}. In a test, create a real one with resolveInfo from @graphql-selected/runtime/testing.`,
    );
  });

  test('given a mock info with no node in fieldNodes', () => {
    expect(() => selectionOf({ ...at('book').info, fieldNodes: [] })).toThrow(
      'This info lacks fieldNodes. ',
    );
  });

  test("given AWS AppSync's info", () => {
    const info = {
      fieldName: 'book',
      parentTypeName: 'Query',
      variables: {},
      selectionSetList: [],
    };
    failsWith(
      () => selectionOf(info as never),
      'This info has no AST, which is required. On AWS AppSync, read info.selectionSetList instead.',
    );
  });

  test.each([
    ['books', 'Film', 'Query.books returns [Book!]!, not Film: use select.Book(info).'],
    ['book', 'Person', 'Query.book returns Book, not Person: use select.Book(info).'],
    ['book', 'Filter', 'Query.book returns Book, not Filter: use select.Book(info).'],
    ['works', 'Author', 'Query.works returns [Work], not Author: use select.Work(info).'],
    ['works', 'Person', 'Query.works returns [Work], not Person: use select.Work(info).'],
  ])('asked at %s for the wrong type %s', (path, type, message) => {
    failsWith(() => accessor(type)(at(path).info), message);
  });

  test('called from a field that returns a scalar', () => {
    const message = 'Query.count returns Int, which has no subfields: remove the call.';
    failsWith(() => accessor('Book')(at('count').info), message);
    failsWith(() => selectionOf(at('count').info), message);
  });

  test('from stale generated code', () => {
    const message = 'The schema has no type "Novel": run codegen again.';
    failsWith(() => accessor('Novel')(at('book').info), message);
  });

  test.runIf(versionInfo.major > 16)('given a spread with fragment arguments', () => {
    const document = parse(
      '{ book { ...F(n: 1) } } fragment F($n: Int) on Book { reviews(first: $n) { stars } }',
      { experimentalFragmentArguments: true } as never,
    );
    failsWith(
      () => selectionOf(rootInfo(library, document)),
      'Fragment arguments are unsupported: use operation variables.',
    );
  });
});

describe('a helper', () => {
  const source = '{ book { id cover { url } reviews { stars } } }';
  const book = selected(source);
  const info = rootInfo(library, source);

  test('given info or a copy in place of a selection', () => {
    const fix = "takes a selection: pass what select.<Type>(info) returns, or an entry's fields.";
    failsWith(() => has(info, 'path'), `has() ${fix}`);
    failsWith(() => fieldMap({ ...book }), `fieldMap() ${fix}`);
    failsWith(() => walk({ ...book['cover']![0] }, {}), `walk() ${fix}`);
  });

  test('given a selection in place of entries', () => {
    const fix =
      'takes a list of entries: pass a field of a selection, such as order.items, or what find() returns.';
    failsWith(() => merge(book as never), `merge() ${fix}`);
    failsWith(() => perAlias(book as never, () => 1), `perAlias() ${fix}`);
  });

  test.each([
    ['', '""'],
    ['cover..url', '"cover..url"'],
    ['cover.', '"cover."'],
    ['$on', '"$on"'],
    [['cover', 'url'], 'a value of type object'],
  ])('given the malformed path %j', (path, shown) => {
    const message = `Expected a path of dotted field names, such as "items.product" or "$on.Book.title", but got ${shown}.`;
    failsWith(() => has(book, path as string), message);
    failsWith(() => find(book, path as string), message);
  });

  test('given one path in place of a list', () => {
    failsWith(
      () => pickPaths(book, 'cover' as never),
      "pickPaths() takes a list of paths, such as ['customer', 'items'].",
    );
  });

  test.each([{ depth: 0 }, { maxFields: -1 }, { maxDepth: 1.5 }])('given %o', (options) => {
    const [name, value] = Object.entries(options)[0]!;
    const message = `The option ${name} must be a whole number from 1 up, or Infinity, but got ${value}.`;
    failsWith(() => fieldMap(book, options), message);
    failsWith(() => walk(book, options), message);
  });

  test('connectionNodes, given no connection', () => {
    failsWith(
      () => connectionNodes(book),
      'Book has neither nodes nor edges: pass connectionNodes() the selection of a connection.',
    );
  });

  test('merge, given entries of unrelated types or of two requests', () => {
    failsWith(
      () => merge([...book['cover']!, ...book['reviews']!]),
      'merge() got entries of types Image and Review: call it once for each type.',
    );
    failsWith(
      () => merge([...book['cover']!, ...selected(source)['cover']!]),
      'merge() got entries from different requests. Do not keep entries after their request has ended.',
    );
  });

  test('only, given the entries of two fields', () => {
    failsWith(
      () => only([...book['id']!, ...book['cover']!]),
      'only() takes the entries of one field, but got id and cover.',
    );
  });

  test('perAlias, given no loader, called by hand, or missing an alias', () => {
    failsWith(
      () => perAlias(book['cover'], undefined as never),
      'perAlias() takes a function that loads one entry as its second argument.',
    );
    const cover = perAlias(book['cover'], () => 1);
    failsWith(
      cover as () => unknown,
      'The value from perAlias() needs the info of its field: leave the field to the default resolver, or call it with (args, context, info).',
    );
    failsWith(
      () =>
        cover({}, {}, execute(library, '{ book { back: cover { url } } }').at('book.back').info),
      'perAlias() has no entry for "back": pass it every entry of Book.cover. If the parent field has aliases too, combine them with merge() first.',
    );
  });
});
