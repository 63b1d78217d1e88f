// Requests that share a cached document share nothing else.
import { setTimeout as sleep } from 'node:timers/promises';
import { accessor, has, merge, selectionOf } from '@graphql-selected/runtime';
import type { UntypedSelection } from '@graphql-selected/runtime';
import { buildSchema, concatAST, execute as executeAsync, parse, subscribe } from 'graphql';
import type { GraphQLObjectType, GraphQLResolveInfo, GraphQLScalarType } from 'graphql';
import { describe, expect, test } from 'vitest';
import { execute, rootInfo } from '../support/execute.js';
import { library, librarySdl, names, selected } from '../support/library.js';

test("concurrent requests on one document never see each other's values", async () => {
  const document = parse(`query ($n: Int, $odd: Boolean!) {
    book { isbn @include(if: $odd) sequel { id @skip(if: $odd) reviews(first: $n) { stars } } }
  }`);
  const request = async (n: number) => {
    let seen;
    const book = async (_args: unknown, _context: unknown, info: GraphQLResolveInfo) => {
      const selection = selectionOf(info);
      // Each lazy step happens while other requests are under way.
      await sleep(n % 5);
      const sequel = selection['sequel']![0].fields!;
      await sleep(n % 3);
      seen = [
        'isbn' in selection,
        has(selection, 'sequel.id'),
        sequel['reviews']![0].args['first'],
      ];
    };
    const variableValues = { n, odd: n % 2 === 1 };
    await executeAsync({ schema: library, document, variableValues, rootValue: { book } });
    return seen;
  };
  const numbers = Array.from({ length: 50 }, (_, n) => n);
  expect(await Promise.all(numbers.map(request))).toEqual(
    numbers.map((n) => [n % 2 === 1, n % 2 === 0, n]),
  );
});

test.each([
  ['a literal', '{ book { reviews(filter: { tags: ["all"] }) { stars } } }', {}],
  ["an input field's default", '{ book { reviews(filter: {}) { stars } } }', {}],
  [
    'a default inside a variable',
    'query ($f: Filter) { book { reviews(filter: $f) { stars } } }',
    { f: {} },
  ],
])('a mutated argument stays in its request: %s', (_name, source, variables) => {
  const document = parse(source);
  for (let request = 0; request < 3; request++) {
    const { at } = execute(library, document, variables);
    const { args } = selectionOf(at('book').info)['reviews']![0];
    const expected = { first: 3, order: 'NEWEST', filter: { minStars: 1, tags: ['all'] } };
    expect([args, at('book.reviews').args]).toEqual([expected, expected]);

    const mutable = args as typeof expected;
    mutable.first = 0;
    mutable.filter.minStars = 0;
    mutable.filter.tags.push('mutated');
  }
});

test('each event of a subscription has its own arguments, even with the same payload', async () => {
  const schema = buildSchema(`${librarySdl} type Subscription { added: Book }`);
  const seen: object[] = [];
  const payload = {};
  const events = await subscribe({
    schema,
    document: parse('subscription { added { sequel { reviews(filter: {}) { stars } } } }'),
    subscribeFieldResolver: async function* () {
      yield* [payload, payload];
    },
    fieldResolver: (_parent, _args, _context, info) => {
      if (info.fieldName !== 'sequel') return info.fieldName === 'added' ? {} : null;
      expect(selectionOf(info)).toBe(selectionOf(info));
      seen.push(selectionOf(info)['reviews']![0].args);
    },
  });
  for await (const event of events as AsyncIterable<object>) {
    expect(event).toEqual({ data: { added: { sequel: null } } });
  }
  expect(new Set(seen).size).toBe(2);
});

test('a custom scalar is parsed for each request, since its parser may read the clock', () => {
  const schema = buildSchema(`scalar Time input Range { from: Time }
    type T { f(at: Time, within: [Range]): ID } type Query { t: T }`);
  let clock = 0;
  const now = () => new Date(clock);
  Object.assign(schema.getType('Time') as GraphQLScalarType, {
    parseLiteral: now,
    coerceInputLiteral: now,
  });
  const document = parse('{ t { f(at: "now", within: [{ from: "now" }]) } }');
  for (clock = 1; clock < 4; clock++) {
    const { args } = selectionOf(rootInfo(schema, document))['f']![0];
    expect(args).toEqual({ at: now(), within: [{ from: now() }] });
  }
});

test('whatever two requests share is frozen', () => {
  const document = parse('{ book { id title cover { url } reviews(filter: {}) { stars } } }');
  const reachable = (value: unknown): unknown[] => {
    if (typeof value !== 'object' || !value) return [];
    const { args, fields, nodes } = value as Record<string, unknown>;
    const parts = nodes ? [args, fields] : Object.values(value);
    return [value, ...(nodes ? [nodes] : []), ...parts.flatMap(reachable)];
  };
  const [first, second, third] = [1, 2, 3].map(() => reachable(selected(document)));
  const shared = third!.filter((one) => first!.includes(one) || second!.includes(one));
  expect(shared.length).toBeGreaterThan(4);
  expect(shared.filter((one) => !Object.isFrozen(one))).toEqual([]);
});

describe('one field node has its own answer', () => {
  const beneath = (typeName: string, info: GraphQLResolveInfo) => () =>
    names(accessor<UntypedSelection>(typeName)(info));

  /** Twice over, so that each is also read from the cache that the other has filled. */
  const alternately = <T>(...ask: (() => T)[]) => {
    const answers = ask.map((one) => one());
    expect(ask.map((one) => one())).toEqual(answers);
    return answers;
  };

  test('under another schema', () => {
    const other = buildSchema(librarySdl.replace('first: Int = 3', 'first: Int = 4'));
    const document = parse('{ book { reviews { stars } } }');
    const first = (schema: typeof library) => () =>
      selectionOf(rootInfo(schema, document))['reviews']![0].args['first'];
    expect(alternately(first(library), first(other))).toEqual([3, 4]);
  });

  test('under another parent type', () => {
    const { at } = execute(library, '{ works { creator { name ... on Author { born } } } }');
    const [ofBook, ofFilm] = [at('works.0.creator').info, at('works.1.creator').info];
    expect(alternately(beneath('Author', ofBook), beneath('Director', ofFilm))).toEqual([
      ['name', 'born'],
      ['name'],
    ]);
  });

  test('under another parent type, asked for as the same interface', () => {
    const { at } = execute(library, '{ works { creator { ... on Author { name } } } }');
    const [ofBook, ofFilm] = [at('works.0.creator').info, at('works.1.creator').info];
    expect(alternately(beneath('Person', ofBook), beneath('Person', ofFilm))).toEqual([
      ['name'],
      [],
    ]);
  });

  test('asked for as another type', () => {
    const { info } = execute(library, '{ works { id ... on Book { isbn } } }').at('works');
    expect(alternately(beneath('Book', info), beneath('Film', info))).toEqual([
      ['id', 'isbn'],
      ['id'],
    ]);
  });

  test('under a stale copy of its type, as a tool that edits a schema in place can leave', () => {
    const schema = buildSchema(librarySdl);
    const stale = buildSchema(librarySdl).getType('Book') as GraphQLObjectType;
    schema.getQueryType()!.getFields()['book']!.type = stale;
    const book = accessor<UntypedSelection>('Book')(rootInfo(schema, '{ book { cover { url } } }'));
    expect(names(book['cover']?.[0].fields)).toEqual(['url']);
  });

  test('beside other field nodes', () => {
    const { at } = execute(
      library,
      '{ a: book { ...F } b: book { ...F cover { width } } } fragment F on Book { cover { url } }',
    );
    expect(
      alternately(beneath('Image', at('a.cover').info), beneath('Image', at('b.cover').info)),
    ).toEqual([['url'], ['url', 'width']]);
  });

  test('under another @skip outcome, at any depth', () => {
    const document = parse('query ($x: Boolean!) { book { cover { url width @skip(if: $x) } } }');
    const ask = (x: boolean) => () => {
      const book: UntypedSelection = selected(document, { x });
      return [has(book, 'cover.width'), names(merge(book['cover']))];
    };
    expect(alternately(ask(true), ask(false))).toEqual([
      [false, ['url']],
      [true, ['url', 'width']],
    ]);
  });

  test('with another fragment of the same name', () => {
    const operation = parse('{ book { cover { ...F } } }');
    const ask = (field: string) => {
      const document = concatAST([operation, parse(`fragment F on Image { ${field} }`)]);
      return () => [
        has(selected(document), 'cover.url'),
        names(merge(selected(document)['cover'])),
      ];
    };
    expect(alternately(ask('url'), ask('width'))).toEqual([
      [true, ['url']],
      [false, ['width']],
    ]);
  });
});

test('an unvalidated query that gives a leaf and an object one key spoils no later query', () => {
  selected(parse('{ book { same: id same: cover { url } } }'));
  expect(selected('{ book { id } }')['id']![0].fields).toBeUndefined();
});

test.each<[string, (on: Record<string, unknown>) => unknown]>([
  ['assigning', (on) => (on['Book'] = 1)],
  ['deleting', (on) => delete on['Book']],
  ['freezing', (on) => Object.freeze(on)],
])('%s in $on is refused, and spoils no later request', (_name, change) => {
  const on = () => selected('{ works { id } }').$on!;
  expect(() => change(on())).toThrow(TypeError);
  expect(names(on()['Book'])).toEqual(['id']);
});
