import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  connectionNodes,
  fieldMap,
  fieldPaths,
  find,
  has,
  merge,
  only,
  perAlias,
  pickPaths,
  selectionKey,
  selectionOf,
  selectionShape,
  snapshot,
  walk,
} from '@graphql-selected/runtime';
import type { UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import { graphql } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { rootInfo } from './support/execute.js';
import { library, names, selected } from './support/library.js';

const book = selected(`{ book {
  __typename id
  reviews(first: 1) { stars author { books(first: 2) { id } } }
  more: reviews(first: 9) { text stars author { books(first: 3) { isbn } } }
  cover { __typename }
} }`);
const work = selected(`{ works {
  id ... on Book { isbn cover { url } } ... on Film { cover { artist } }
} }`);

describe('paths', () => {
  test.each([
    ['reviews.stars', true],
    ['reviews.text', true],
    ['reviews.author.books.isbn', true],
    ['more', false],
    ['title', false],
    ['id.length', false],
    ['constructor', false],
    ['noSuchField.id', false],
  ])('has %s is %s', (path, expected) => expect(has(book, path)).toBe(expected));

  test.each([
    ['id', true],
    ['isbn', true],
    ['minutes', false],
    ['cover.url', true],
    ['cover.artist', true],
    ['cover.width', false],
    ['cover.$on.Poster.url', false],
    ['$on.Book.isbn', true],
    ['$on.Film.cover.url', false],
    ['$on.Film', true],
    ['$on.Author', false],
  ])('on an interface, has %s is %s', (path, expected) => expect(has(work, path)).toBe(expected));

  test('find gives the entries under every alias', () => {
    expect(find(book, 'reviews.author.books').map(({ args }) => args['first'])).toEqual([2, 3]);
    expect(find(work, '$on.Film.cover').map(({ type }) => type)).toEqual(['Poster']);
    expect(find(book, 'sequel.id')).toEqual([]);
  });

  test('a plain segment covers every possible type, at any depth', () => {
    const found = selected(`{ search {
      ... on Author { books { id } } ... on Work { creator { ... on Director { awards } } }
    } }`);
    const paths = ['books.id', 'creator.awards', 'creator.born', 'name'];
    expect(pickPaths(found, paths)).toEqual(['books.id', 'creator.awards']);
    expect(find(work, 'cover').map(({ type }) => type)).toEqual(['Image', 'Poster']);
  });

  test('find loses no field under hundreds of aliases', () => {
    const aliases = Array.from({ length: 300 }, (_, n) => `a${n}: sequel { page(number: ${n}) }`);
    const pages = find(selected(`{ book { ${aliases} } }`), 'sequel.page');
    expect(pages.map(({ args }) => args['number'])).toEqual([...aliases.keys()]);
  });

  test('pickPaths keeps the selected ones, in the order given', () => {
    expect(pickPaths(book, ['reviews.author', 'sequel', 'cover'])).toEqual([
      'reviews.author',
      'cover',
    ]);
  });
});

test('every helper takes the undefined of a field that is not selected', () => {
  const sequel = merge(book['sequel']);
  expect([
    sequel,
    has(sequel, 'id'),
    find(sequel, 'id'),
    pickPaths(sequel, ['id']),
    connectionNodes(sequel),
    fieldMap(sequel),
    fieldPaths(sequel),
    walk(sequel, { until: () => true }),
  ]).toEqual([undefined, false, [], [], undefined, {}, [], false]);
});

describe('every helper takes entries, as merge would combine them', () => {
  const helpers: [string, (given: object | undefined) => unknown][] = [
    [
      'has',
      (given) => [has(given as UntypedSelection, 'text'), has(given as UntypedSelection, 'length')],
    ],
    ['find', (given) => find(given as UntypedSelection, 'author.books').map(String)],
    ['pickPaths', (given) => pickPaths(given as UntypedSelection, ['text', 'length', 'stars'])],
    ['fieldMap', fieldMap],
    ['fieldPaths', fieldPaths],
    ['walk', (given) => walk(given, { until: ({ name }) => name === 'isbn' })],
    ['snapshot', snapshot],
  ];

  test.each(helpers)('%s', (_name, use) => {
    expect(use(book['reviews'])).toEqual(use(merge(book['reviews'])));
    expect(use(book['reviews'])).not.toEqual(use(book['reviews']![0].fields));
    expect([use([]), use(book['id'])]).toEqual([use(undefined), use(undefined)]);
  });

  test.each(helpers)('%s takes one entry too', (_name, use) => {
    expect(use(book['reviews']![0])).toEqual(use(book['reviews']![0].fields));
    expect(use(book['id']![0])).toEqual(use(undefined));
  });

  test('so do the other helpers', () => {
    const [entry] = book['reviews']!;
    expect(only(entry)).toBe(entry);
    expect(merge(entry)).toBe(entry.fields);
    expect(selectionShape(entry)).toBe(selectionShape(entry.fields));
    const info = rootInfo(library, `{ ${entry.key}: count }`);
    expect(perAlias(entry, ({ name }) => name)({}, {}, info)).toBe('reviews');
    const payload = selected(
      'mutation { addBook(title: "") { query { shelf { nodes { id } } } } }',
    );
    expect(names(connectionNodes(only(find(payload, 'query.shelf'))))).toEqual(['id']);
  });

  test('connectionNodes', () => {
    const payload = selected(`mutation { addBook(title: "") { query {
      a: shelf { nodes { id } } b: shelf { edges { node { isbn } } }
    } } }`);
    expect(names(connectionNodes(find(payload, 'query.shelf')))).toEqual(['id', 'isbn']);
  });
});

describe('selectionKey of entries', () => {
  const keyOf = (fields: string, name: string) =>
    selectionKey(selected(`{ book { ${fields} } }`)[name]);

  test('counts their own response keys and arguments', () => {
    const keys = [
      keyOf('reviews(first: 2) { stars }', 'reviews'),
      keyOf('reviews(first: 9) { stars }', 'reviews'),
      keyOf('a: reviews(first: 9) { stars }', 'reviews'),
      keyOf('a: reviews { stars } b: reviews { text }', 'reviews'),
      keyOf('a: reviews { text } b: reviews { stars }', 'reviews'),
      keyOf('title(length: 1)', 'title'),
      keyOf('title(length: 2)', 'title'),
      keyOf('id', 'id'),
      selectionKey(selected('{ book { id } }')),
      keyOf('id', 'isbn'),
    ];
    expect(new Set(keys).size).toBe(keys.length);
  });

  test('is the same for one entry as for a list of it, whatever its siblings', () => {
    const { title } = selected('{ book { id title } }');
    expect(selectionKey(title![0])).toBe('[Book title(length: 50)]');
    expect(selectionKey(title)).toBe(keyOf('title', 'title'));
    expect(selectionKey([])).toBe('');
  });

  test('takes entries of several fields, but of one request', () => {
    const source = 'query ($n: Int) { book { id title(length: $n) } }';
    const [one, other] = [1, 2].map((n) => selected(source, { n }));
    expect(selectionKey([...one!['id']!, ...one!['title']!])).toBe(
      '[Book id, Book title(length: 1)]',
    );
    expect(() => selectionKey([...one!['title']!, ...other!['title']!])).toThrow(
      'from different requests',
    );
  });
});

describe('merge', () => {
  test('combines the aliases, and joins only entries whose arguments agree', () => {
    const review = merge(book['reviews'])!;
    expect(names(review)).toEqual(['stars', 'author', 'text']);
    expect(review['stars']).toHaveLength(1);
    expect(merge(review['author'])!['books']!.map(({ args }) => args['first'])).toEqual([2, 3]);
  });

  test('gives undefined for no entries, and for leaves', () => {
    expect([merge([]), merge(find(book, 'reviews.stars'))]).toEqual([undefined, undefined]);
  });
});

test.each([
  ['nodes { id }', ['id']],
  ['edges { node { isbn } }', ['isbn']],
  [
    'nodes { id } e: edges { a: node { isbn } } edges { node { id title } }',
    ['id', 'isbn', 'title'],
  ],
  ['totalCount edges { cursor }', undefined],
])('connectionNodes of { %s }', (fields, expected) => {
  const nodes = connectionNodes(selected(`{ shelf { ${fields} } }`));
  expect(nodes && names(nodes)).toEqual(expected);
});

describe('projections', () => {
  test('combine aliases and leave out __typename, but not the field above it', () => {
    expect(fieldMap(book)).toStrictEqual({
      id: true,
      reviews: { stars: true, author: { books: { id: true, isbn: true } }, text: true },
      cover: true,
    });
  });

  test('combine possible types', () => {
    expect(fieldPaths(work)).toEqual(['id', 'isbn', 'cover.url', 'cover.artist']);
  });

  test('end at the depth, which fragments do not add to', () => {
    expect(fieldMap(work, { depth: 1 })).toEqual({ id: true, isbn: true, cover: true });
    expect(fieldPaths(book, { depth: 2 })).toEqual([
      'id',
      'reviews.stars',
      'reviews.author',
      'reviews.text',
      'cover',
    ]);
  });
});

describe('walk', () => {
  const trace = (selection: UntypedSelection, options = {}) => {
    const visits: string[] = [];
    const isFound = walk(selection, {
      state: '',
      until: (entry, { state, path, depth }) =>
        void visits.push(`${depth} ${path} ${state}`.trim()),
      next: ({ key }, { state }) => `${state}/${key}`,
      ...options,
    });
    expect(isFound).toBe(false);
    return visits;
  };

  test('goes depth first in query order, and hands state down', () => {
    expect(trace(selected('{ book { a: sequel { cover { url } id } isbn } }'))).toEqual([
      '1 sequel',
      '2 sequel.cover /a',
      '3 sequel.cover.url /a/cover',
      '2 sequel.id /a',
      '1 isbn',
    ]);
  });

  test('visits once a field that several possible types share through one fragment', () => {
    const result = selected(`{ search { ... on Book { ...W } ... on Film { ...W minutes } } }
      fragment W on Work { creator { name } }`);
    expect(trace(result)).toEqual(['1 creator', '2 creator.name /creator', '1 minutes']);
  });

  test('stops as soon as until returns true', () => {
    const until = vi.fn(({ name }: UntypedEntry) => name === 'stars');
    expect(walk(book, { until })).toBe(true);
    expect(until.mock.calls.map(([{ key }]) => key)).toEqual([
      '__typename',
      'id',
      'reviews',
      'stars',
    ]);
  });

  test('ends at the depth', () => {
    expect(trace(work, { depth: 1 })).toEqual(['1 id', '1 isbn', '1 cover', '1 cover']);
  });

  test('lets errors through, unless onError returns the result to use', () => {
    const failure = new Error('in the visitor');
    const until = () => {
      throw failure;
    };
    expect(() => walk(book, { until })).toThrow(failure);
    expect(() => walk(book, { until, onError: () => undefined })).toThrow(failure);
    expect(walk(book, { until, onError: (error) => error === failure })).toBe(true);
    expect(walk(book, { maxFields: 1, onError: () => false })).toBe(false);
  });
});

describe('perAlias', () => {
  const source = '{ books { one: reviews(first: 1) { stars } two: reviews(first: 2) { stars } } }';
  const respond = (load: (entry: UntypedEntry) => unknown, rows = 2) => {
    const books = (_args: unknown, _context: unknown, info: GraphQLResolveInfo) => {
      const reviews = perAlias(selectionOf(info)['reviews'], load);
      return Array.from({ length: rows }, () => ({ reviews }));
    };
    return graphql({ schema: library, source, rootValue: { books } });
  };
  const stars = ({ args }: UntypedEntry) => [{ stars: args['first'] }];

  test('loads each entry once and at once, and answers each alias with its own result', async () => {
    const load = vi.fn(async (entry: UntypedEntry) => stars(entry));
    const row = { one: [{ stars: 1 }], two: [{ stars: 2 }] };
    expect(await respond(load)).toEqual({ data: { books: [row, row] } });
    expect(load).toHaveBeenCalledTimes(2);
    await respond(load, 0);
    expect(load).toHaveBeenCalledTimes(4);
  });

  test('among entries from find, picks the one that has all that the executor selects', async () => {
    const book = (_args: unknown, _context: unknown, info: GraphQLResolveInfo) => ({
      sequel: {
        cover: perAlias(find(selectionOf(info), 'sequel.cover'), ({ fields }) =>
          Object.fromEntries(names(fields).map((name) => [name, 1])),
        ),
      },
    });
    const source = `{ book { a: sequel { ...F } b: sequel { ...F cover { width } } } }
      fragment F on Book { cover { url } }`;
    expect(await graphql({ schema: library, source, rootValue: { book } })).toEqual({
      data: { book: { a: { cover: { url: '1' } }, b: { cover: { url: '1', width: 1 } } } },
    });
  });

  test.each([
    ['throws', (entry: UntypedEntry) => (entry.key === 'one' ? JSON.parse('') : stars(entry))],
    [
      'rejects',
      async (entry: UntypedEntry) => (entry.key === 'one' ? JSON.parse('') : stars(entry)),
    ],
  ])('a load that %s fails its own alias alone', async (_name, load) => {
    const { data, errors } = await respond(load, 1);
    expect(data).toEqual({ books: [{ one: null, two: [{ stars: 2 }] }] });
    expect(errors!.map(({ path }) => path)).toEqual([['books', 0, 'one']]);
  });

  test('a failed load that no field asks for is no unhandled rejection', async () => {
    const onRejection = vi.fn();
    process.on('unhandledRejection', onRejection);
    onTestFinished(() => void process.off('unhandledRejection', onRejection));
    await respond(() => Promise.reject(new Error('The database is down.')), 0);
    await nextTurn();
    expect(onRejection).not.toHaveBeenCalled();
  });

  test('runs a query builder once, however many rows await it', async () => {
    const then = vi.fn((resolve: (rows: unknown) => void) => resolve([]));
    await respond(() => ({ then }), 3);
    expect(then).toHaveBeenCalledTimes(2);
  });
});
