// servers/yoga.test.ts checks `deferred` against what a server really sends later.
import { merge, only } from '@graphql-selected/runtime';
import { parse } from 'graphql';
import { expect, test } from 'vitest';
import { doublingFragments, selected } from './support/library.js';

test("deferred follows each request's variable", () => {
  const document = parse('query ($x: Boolean!) { book { ... @defer(if: $x) { cover { url } } } }');
  const outcomes = [true, false, true, false].map((x) => {
    const cover = only(selected(document, { x })['cover']!);
    return [x, cover.deferred, only(cover.fields!['url']!).deferred];
  });
  for (const [x, ...deferred] of outcomes) expect(deferred).toEqual([x, x]);
});

test('a combined entry is deferred only if it is for every alias and possible type', () => {
  const work = selected(parse('{ works { ... on Book { id } ... @defer { id } } }'));
  const views = [work, work.$on!['Book']!, work.$on!['Film']!];
  expect(views.map((view) => only(view['id']!).deferred)).toEqual([false, false, true]);

  const { cover } = selected(
    parse('{ book { a: cover { url } ... @defer { b: cover { url width } } } }'),
  );
  expect(cover!.map(({ deferred }) => deferred)).toEqual([false, true]);
  expect(only(cover!).deferred).toBe(false);
  expect(Object.values(merge(cover)!).map((entries) => entries![0].deferred)).toEqual([
    false,
    true,
  ]);
});

test('fragments that spread the next both deferred and not do not multiply', () => {
  const source = doublingFragments(30).replace(/\.\.\.F\d+/g, '$& @defer $& @defer $&');
  let book = selected(parse(source));
  while (book['sequel']) book = merge(book['sequel'])!;
  expect(only(book['id']!).deferred).toBe(false);
});
