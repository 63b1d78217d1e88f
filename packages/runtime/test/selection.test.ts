import { inspect } from 'node:util';
import { accessor, selectionOf } from '@graphql-selected/runtime';
import {
  GraphQLEnumType,
  GraphQLSchema,
  buildSchema,
  extendSchema,
  parse,
  print,
  versionInfo,
} from 'graphql';
import type { GraphQLObjectType, GraphQLScalarType } from 'graphql';
import { describe, expect, test } from 'vitest';
import { execute, rootInfo } from './support/execute.js';
import { library, names, selected } from './support/library.js';

describe('a selection', () => {
  test('has the selected field names as its only keys, in query order', () => {
    const book = selected('{ book { isbn __typename cover { url } id } }');
    expect(Reflect.ownKeys(book)).toEqual(['isbn', '__typename', 'cover', 'id']);
    expect('title' in book).toBe(false);
  });

  test('inherits nothing, so a field may be named like a member of Object', () => {
    const schema = buildSchema(
      'type T { id: ID constructor: ID toString: ID toJSON: ID then: ID } type Query { t: T }',
    );
    const document = parse('{ t { toString } }');
    for (let request = 0; request < 3; request++) {
      const t = selectionOf(rootInfo(schema, document));
      for (const name of ['constructor', 'toJSON', 'then', 'valueOf', '__proto__']) {
        expect(t[name]).toBeUndefined();
      }
      expect(t['toString' as string]?.[0].key).toBe('toString');
    }
  });

  test('is the same object for every row of a list', () => {
    const { at } = execute(library, '{ works { ... on Work { id } } search { __typename } }');
    expect(selectionOf(at('works').info)).toBe(selectionOf({ ...at('works').info }));
  });

  test('is the same from an accessor as from selectionOf, and new for each request', () => {
    const document = parse('{ works { id } }');
    const asked = ['Work', 'Book', 'Film'];
    const selections = [1, 2, 3].flatMap(() => {
      const { info } = execute(library, document).at('works');
      return asked.map((typeName) => {
        const selection = accessor(typeName)(info);
        expect(selection).toBe(selectionOf(info, typeName));
        return selection;
      });
    });
    expect(new Set(selections).size).toBe(9);
  });

  test('is read from an info that has no variableValues', () => {
    const info = { ...rootInfo(library, '{ book { id } }'), variableValues: undefined };
    expect(names(selectionOf(info as never))).toEqual(['id']);
  });

  test.each([
    ['frozen', Object.freeze],
    ['not frozen', (value: object) => value],
  ])(
    'is cached with no visible trace on a document and variables that are %s',
    (_name, prepare) => {
      const document = parse('query ($n: Int) { book { id reviews(first: $n) { stars } } }');
      const [first, second] = [1, 2].map((n) => {
        const info = rootInfo(library, document, { n });
        const holders = [info.operation, info.variableValues].map((holder) => prepare(holder));
        const before = [...holders, info, library].map(Reflect.ownKeys);
        const book = selectionOf(info);
        expect(book['reviews']?.[0].args['first']).toBe(n);
        expect(selectionOf(info)).toBe(book);
        expect([...holders, info, library].map(Reflect.ownKeys)).toEqual(before);
        return book;
      });
      // Two requests share the entry of a leaf only through the document's cache.
      expect(first!['id']![0]).toBe(second!['id']![0]);
    },
  );
});

describe('an entry', () => {
  test('describes its field', () => {
    const source = '{ book { top: reviews(first: 1) { stars } isbn } }';
    const { reviews, isbn } = selected(source);
    const [top] = reviews!;
    expect(Object.fromEntries(Object.entries(top))).toEqual({
      name: 'reviews',
      alias: 'top',
      key: 'top',
      type: 'Review',
      parentType: 'Book',
      isList: true,
    });
    expect(top.definition).toBe((library.getType('Book') as GraphQLObjectType).getFields().reviews);
    expect(top.nodes.map((node) => print(node))).toEqual(['top: reviews(first: 1) {\n  stars\n}']);
    expect(names(top.fields)).toEqual(['stars']);
    expect(isbn![0]).toMatchObject({ alias: undefined, key: 'isbn', isList: false });
    expect(isbn![0].fields).toBeUndefined();
    expect(isbn![0].args).toEqual({});
  });

  test("has args that cannot be told from the resolver's", () => {
    const { at } = execute(library, '{ book { reviews(first: 1) { stars } } }');
    const both = [selectionOf(at('book').info)['reviews']![0].args, at('book.reviews').args];
    const [ours, executors] = both.map((args) => [
      Object.getPrototypeOf(args),
      inspect(args),
      structuredClone(args),
    ]);
    expect(ours).toStrictEqual(executors);
  });

  test('has parsed scalars and internal enum values, the latter by identity', () => {
    const newest = { column: 'created', descending: true };
    const Order = new GraphQLEnumType({ name: 'Order', values: { NEWEST: { value: newest } } });
    const schema = extendSchema(
      new GraphQLSchema({ types: [Order] }),
      parse(`scalar Big schema { query: Query } type Query { t: T }
        type T { f(big: Big, order: Order = NEWEST, orders: [Order]): ID }`),
    );
    const parseBig = (node: unknown) => BigInt((node as { value: string }).value);
    Object.assign(schema.getType('Big') as GraphQLScalarType, {
      parseLiteral: parseBig,
      coerceInputLiteral: parseBig,
    });

    const { at } = execute(schema, '{ t { f(big: "9007199254740993", orders: NEWEST) } }');
    const { args } = selectionOf(at('t').info)['f']![0];
    expect(args).toStrictEqual(at('t.f').args);
    expect(args['big']).toBe(9007199254740993n);
    expect(args['order']).toBe(newest);
    expect((args['orders'] as unknown[])[0]).toBe(newest);
  });
});

describe('an interface or union', () => {
  test('has every possible type in $on, which is not enumerable', () => {
    const result = selected('{ search { ... on Book { isbn } } }');
    expect(names(result)).toEqual([]);
    expect(Object.keys(result.$on!)).toEqual(['Book', 'Film', 'Author']);
    expect(names(result.$on!['Film'])).toEqual([]);
    expect(result.$on!['Review']).toBeUndefined();
    expect(result.$on!['constructor' as string]).toBeUndefined();
    expect(result.$on!['Book']!.$on).toBeUndefined();
  });

  test("has those of the interface's fields that any possible type resolves", () => {
    const work = selected('{ works { ... on Film { id minutes } } }');
    expect(names(work)).toEqual(['id']);
    expect(work['id']![0].parentType).toBe('Work');
  });

  test('joins entries that agree in key and arguments, as each request has them', () => {
    const document = parse(`query ($a: Int, $b: Int) { works {
      ... on Book { title(length: $a) } ... on Film { title(length: $b) }
    } }`);
    const lengths = (a: number, b: number) =>
      selected(document, { a, b })['title']!.map(({ args }) => args['length']);
    expect([lengths(1, 1), lengths(1, 2), lengths(3, 3)]).toEqual([[1], [1, 2], [3]]);
  });

  test.each([
    ['first', '(n: Int = 1)', '', [{ n: 1 }, {}]],
    ['last', '', '(n: Int = 1)', [{}, { n: 1 }]],
  ])('keeps entries apart when only the %s implementer has an argument', (_name, a, b, args) => {
    const schema = buildSchema(`interface Node { size: Int } type Query { node: Node }
      type A implements Node { size${a}: Int } type B implements Node { size${b}: Int }`);
    const { size } = selectionOf(rootInfo(schema, '{ node { size } }'));
    expect(size?.map((entry) => entry.args)).toEqual(args);
  });

  test('can be asked for as one of its possible types', () => {
    const info = rootInfo(library, '{ works { id ... on Book { isbn } ... on Film { minutes } } }');
    expect(names(selectionOf(info, 'Film'))).toEqual(['id', 'minutes']);
  });

  test('can be asked for as any type that shares a possible type with it', () => {
    const info = rootInfo(library, '{ search { ... on Book { id isbn } ... on Author { name } } }');
    const work = selectionOf(info, 'Work');
    expect(names(work)).toEqual(['id']);
    expect([names(work.$on!['Book']), names(work.$on!['Film'])]).toEqual([['id', 'isbn'], []]);
    // No director is a search result.
    expect(names(selectionOf(info, 'Person').$on!['Director'])).toEqual([]);
  });

  test.runIf(versionInfo.major > 16)(
    'is what a rejected argument names, not an implementer',
    () => {
      const schema = buildSchema(`interface Node { page(n: Int!): ID } type Query { node: Node }
      type A implements Node { page(n: Int!): ID } type B implements Node { page(n: Int!): ID }`);
      const source = 'query ($n: Int = 1) { node { page(n: $n) } }';
      const node = selectionOf(rootInfo(schema, source, { n: null }));
      expect(() => node['page']![0].args).toThrow('Argument "Node.page(n:)"');
      expect(() => node.$on!['B']!['page']![0].args).toThrow('Argument "B.page(n:)"');
    },
  );

  test('can be asked for by a field that returns one of its members', () => {
    const info = rootInfo(library, '{ book { id isbn } }');
    expect(names(selectionOf(info, 'Work'))).toEqual(['id']);
    expect(names(selectionOf(info, 'Result').$on!['Book'])).toEqual(['id', 'isbn']);
    expect(names(selectionOf(info, 'Result').$on!['Film'])).toEqual([]);
  });
});

describe('a value that only its scalar or enum understands', () => {
  const parsing = (sdl: string, parseLiteral: () => unknown) => {
    const schema = buildSchema(`scalar Odd ${sdl}`);
    Object.assign(schema.getType('Odd')!, { parseLiteral, coerceInputLiteral: parseLiteral });
    return schema;
  };

  test('joins entries whose arguments are written alike', () => {
    const schema = parsing(
      `interface I { f(a: Odd, n: Int): T } type T implements I { f(a: Odd, n: Int): T x: ID y: ID }
      type Query { i: I }`,
      () => new URL('id:1'),
    );
    const info = rootInfo(schema, '{ i { f(a: 1, n: 2) { x } f(n: 2, a: 1) { y } } }');
    expect(selectionOf(info)['f']!.map(({ fields }) => names(fields))).toEqual([['x', 'y']]);
  });

  test('is not taken for a list when a scalar parses to an array', () => {
    const range = Object.assign([1, 2], { bounds: '[)' });
    const schema = parsing(
      'type T { f(one: Odd, many: [Odd!]!): ID } type Query { t: T }',
      () => range,
    );
    const { args } = selectionOf(rootInfo(schema, '{ t { f(one: 1, many: [1]) } }'))['f']![0];
    expect(args['one']).toBe(range);
    expect((args['many'] as unknown[])[0]).toBe(range);
  });

  test("is not taken for a list when it is an enum's internal value", () => {
    const newest = ['createdAt', 'DESC'];
    const Sort = new GraphQLEnumType({ name: 'Sort', values: { NEWEST: { value: newest } } });
    const schema = extendSchema(
      new GraphQLSchema({ types: [Sort] }),
      parse(`type T { f(one: Sort, many: [Sort] = [NEWEST]): ID } type Query { t: T }
        schema { query: Query }`),
    );
    const { args } = selectionOf(rootInfo(schema, '{ t { f(one: NEWEST) } }'))['f']![0];
    expect(args['one']).toBe(newest);
    expect((args['many'] as unknown[])[0]).toBe(newest);
  });
});
