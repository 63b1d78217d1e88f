// The faults that users have reported against other look-ahead libraries, each kind by name.
import { has, merge, selectionOf } from '@graphql-selected/runtime';
import type { UntypedSelection } from '@graphql-selected/runtime';
import { buildSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { execute } from './support/execute.js';
import { library, librarySdl, names, selected } from './support/library.js';

describe('aliases', () => {
  test('two aliases do not collapse into one', () => {
    const book = selected(
      '{ book { reviews(first: 1) { stars } more: reviews(first: 9) { text } } }',
    );
    expect(book['reviews']!.map((one) => [one.key, one.args['first'], names(one.fields)])).toEqual([
      ['reviews', 1, ['stars']],
      ['more', 9, ['text']],
    ]);
  });

  test('two aliases stay apart when their arguments agree', () => {
    expect(selected('{ book { a: id b: id a: id } }')['id']!.map(({ key }) => key)).toEqual([
      'a',
      'b',
    ]);
  });

  test('an alias is not taken for a field name', () => {
    const book = selected('{ book { isbn: id __proto__: cover { width: url } } }');
    expect(names(book)).toEqual(['id', 'cover']);
    expect([has(book, 'isbn'), has(book, 'cover.width'), has(book, 'cover.url')]).toEqual([
      false,
      false,
      true,
    ]);
  });
});

describe('arguments', () => {
  const defaults = { first: 3, order: 'NEWEST' };
  const filter = { minStars: 1, tags: ['all'] };

  test.each([
    ['one given by variable is kept', '($n: Int)', '(first: $n)', { n: 7 }, { first: 7 }],
    [
      'a variable inside a list or an input object is kept',
      '($tag: String!)',
      '(filter: { tags: ["a", $tag] })',
      { tag: 'b' },
      { filter: { ...filter, tags: ['a', 'b'] } },
    ],
    ["the argument's default applies", '', '', {}, {}],
    ["the argument's default applies to an absent variable", '($n: Int)', '(first: $n)', {}, {}],
    ["an input field's default applies in a literal", '', '(filter: {})', {}, { filter }],
    [
      "an input field's default applies in a variable",
      '($f: Filter)',
      '(filter: $f)',
      { f: {} },
      { filter },
    ],
    ["the variable's default applies", '($n: Int = 5)', '(first: $n)', {}, { first: 5 }],
    ['an absent variable is not null', '($c: String)', '(after: $c)', {}, {}],
    ['a null variable is not absent', '($n: Int = 5)', '(first: $n)', { n: null }, { first: null }],
    [
      'a null literal is not absent',
      '',
      '(first: null, after: null)',
      {},
      { first: null, after: null },
    ],
    [
      'variables may be named sources and coerced',
      '($coerced: Int, $sources: String)',
      '(first: $coerced, after: $sources)',
      { coerced: 1, sources: 's' },
      { first: 1, after: 's' },
    ],
    ['an absent variable may be named toString', '($toString: Int)', '(first: $toString)', {}, {}],
  ])('%s', (_name, declarations, call, variables, expected) => {
    const source = `query ${declarations} { book { reviews${call} { stars } } }`;
    const { at } = execute(library, source, variables);
    const { args } = selectionOf(at('book').info)['reviews']![0];
    expect(args).toEqual({ ...defaults, ...expected });
    expect(args).toStrictEqual(at('book.reviews').args);
  });

  test("one child's invalid argument breaks nothing but its own args", () => {
    const source = 'query ($n: Int = 1) { book { page(number: $n) reviews { stars } } }';
    const { at, errors } = execute(library, source, { n: null });
    const book = selectionOf(at('book').info);
    expect(names(book)).toEqual(['page', 'reviews']);
    expect(has(book, 'page')).toBe(true);
    expect(book['reviews']![0].args).toEqual(defaults);
    expect(errors).toHaveLength(1);
    expect(() => book['page']![0].args).toThrow(errors![0]!.message);
  });
});

describe.each([
  ['a field', (directive: string) => `{ book { id isbn ${directive} } }`],
  [
    'an inline fragment',
    (directive: string) => `{ book { id ... on Book ${directive} { isbn } } }`,
  ],
  ['a fragment with no type', (directive: string) => `{ book { id ... ${directive} { isbn } } }`],
  [
    'a spread',
    (directive: string) => `{ book { id ...F ${directive} } } fragment F on Book { isbn }`,
  ],
])('@skip and @include on %s', (_place, body) => {
  test.each([
    ['', '@skip(if: true)', {}, false],
    ['', '@include(if: false)', {}, false],
    ['($x: Boolean!)', '@skip(if: $x)', { x: false }, true],
    ['($x: Boolean!)', '@include(if: $x)', { x: true }, true],
    ['($x: Boolean = true)', '@skip(if: $x)', {}, false],
    ['($x: Boolean = true)', '@include(if: $x)', {}, true],
    ['($x: Boolean = true)', '@include(if: $x)', { x: false }, false],
    ['($x: Boolean = true)', '@skip(if: $x) @include(if: $x)', {}, false],
  ])('is obeyed: %s %s with %o', (declarations, directive, variables, isResolved) => {
    const { at, data } = execute(library, `query ${declarations} ${body(directive)}`, variables);
    expect(names(selectionOf(at('book').info))).toEqual(isResolved ? ['id', 'isbn'] : ['id']);
    expect('isbn' in (data!['book'] as object)).toBe(isResolved);
  });
});

test.each([
  ['@include(why: false, if: true)', true],
  ['@include(why: true, if: false)', false],
  ['@skip(why: true, if: $no)', true],
  ['@skip(why: $no, if: true)', false],
  ['@skip(if: $no) @skip(if: true)', true],
])('a redeclared directive is read as the executor reads it: %s', (directives, isResolved) => {
  const declare = (name: string) =>
    `directive @${name}(why: Boolean, if: Boolean!) repeatable on FIELD`;
  const schema = buildSchema(`${librarySdl} ${declare('skip')} ${declare('include')}`);
  const source = `query ($no: Boolean! = false) { book { id @skip(if: $no) isbn ${directives} } }`;
  const { at, data } = execute(schema, source);
  expect('isbn' in selectionOf(at('book').info)).toBe(isResolved);
  expect('isbn' in (data!['book'] as object)).toBe(isResolved);
});

describe('merged fields', () => {
  test('a skipped spread does not hide the same spread further on', () => {
    const book = selected('{ book { ...F @skip(if: true) ...F } } fragment F on Book { isbn }');
    expect(names(book)).toEqual(['isbn']);
  });

  test('all of info.fieldNodes are read', () => {
    const source = '{ book { id } book { isbn } ...Q } fragment Q on Query { book { title } }';
    expect(names(selected(source))).toEqual(['id', 'isbn', 'title']);
  });

  test('two fragments that select one relation both survive', () => {
    const { cover } = selected(`{ book { ...A ...B } }
      fragment A on Book { cover { url } } fragment B on Book { cover { width } }`);
    expect(cover).toHaveLength(1);
    expect(cover![0].nodes).toHaveLength(2);
    expect(names(cover![0].fields)).toEqual(['url', 'width']);
  });
});

describe('narrowing', () => {
  const on = (selection: UntypedSelection, type: string) => selection.$on![type]!;

  test('an object type gets the fragments on its interface and its union', () => {
    const source =
      '{ search { ... on Work { id } ... on Result { __typename } ... on Book { isbn } } }';
    expect(names(on(selected(source), 'Book'))).toEqual(['id', '__typename', 'isbn']);
    expect(names(on(selected(source), 'Author'))).toEqual(['__typename']);
  });

  test("an object type does not get a sibling's fragment, even inside a shared one", () => {
    const book = selected('{ book { id ... on Work { ... on Film { minutes title } } } }');
    expect(names(book)).toEqual(['id']);
  });

  test('an interface fragment and an object fragment on one relation are merged', () => {
    const work = selected('{ works { creator { name } ... on Book { creator { born } } } }');
    expect(names(on(work, 'Book')['creator']![0].fields)).toEqual(['name', 'born']);
    expect(names(on(work, 'Film')['creator']![0].fields)).toEqual(['name']);
  });

  test('same-named fields of sibling types are not mixed up', () => {
    const work = selected(
      '{ works { ... on Book { cover { width } } ... on Film { cover { artist } } } }',
    );
    const covers = ['Book', 'Film'].map((type) => on(work, type)['cover']![0]);
    expect(covers.map(({ type, fields }) => [type, names(fields)])).toEqual([
      ['Image', ['width']],
      ['Poster', ['artist']],
    ]);
  });

  test("an implementer's covariant type decides which fragments apply", () => {
    const work = selected(
      '{ works { creator { ... on Author { born } ... on Director { awards } } } }',
    );
    const [creator] = on(work, 'Book')['creator']!;
    expect([creator.type, names(creator.fields)]).toEqual(['Author', ['born']]);
    expect(names(merge(work['creator'])!.$on!['Director'])).toEqual(['awards']);
  });

  test("an implementer's own argument default is used", () => {
    const { at } = execute(library, '{ works { title } }');
    const work = selectionOf(at('works').info);
    expect(on(work, 'Film')['title']![0].args).toEqual({ length: 20 });
    expect(work['title']!.map(({ args }) => args)).toEqual([
      at('works.0.title').args,
      at('works.1.title').args,
    ]);
  });
});

describe('introspection fields', () => {
  test.each(['book', 'works', 'search'])('only __typename is selected beneath %s', (field) => {
    const selection = selected(`{ ${field} { __typename } }`);
    expect(names(selection)).toEqual(['__typename']);
    expect(selection['__typename']![0]).toMatchObject({ type: 'String', isList: false });
  });

  test('__schema and __type are selected beneath a field that returns Query', () => {
    const payload = selected(`mutation { addBook(title: "") { query {
      __schema { types { name } } __type(name: "Book") { kind } count
    } } }`);
    const query = merge(payload['query'])!;
    expect(names(query)).toEqual(['__schema', '__type', 'count']);
    expect(query['__type']![0].args).toEqual({ name: 'Book' });
    expect(has(query, '__schema.types.name')).toBe(true);
  });
});
