import { raw } from '@mikro-orm/core';
import { expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { Author, Book } from './library-entities.js';
import type { Library } from './library.js';
import { ids } from './schemas.js';

/** MikroORM 7 takes one object. */
export const addFilter = (em: Untyped, name: string, cond: object, entity: object, options = {}) =>
  em.addFilter.length > 1
    ? em.addFilter(name, cond, [entity], options)
    : em.addFilter({ name, cond, entity, ...options });

export function filterTests(library: Library) {
  const { query, serve } = library;

  test("an entity's filter hides rows at the root, in a relation and in a count", async () => {
    const data = await query(
      `{ authors { id } books { editor { id } genres { name } genreCount } }`,
    );
    expect(ids(data.authors)).toEqual([1, 2]);
    expect(data.books.slice(0, 2)).toEqual([
      { editor: { id: 2 }, genres: [{ name: 'Poetry' }, { name: 'Crime' }], genreCount: 2 },
      { editor: null, genres: [], genreCount: 0 },
    ]);
  });

  test('a row whose required relation is filtered out is hidden, as it is from em.find', async () => {
    const found = await library.orm.em.fork().find(Book, {}, { orderBy: { id: 'asc' } });
    const data = await query('{ books { id } bookPage { totalCount } }');
    expect(ids(data.books)).toEqual([1, 2, 3, 4]);
    expect(ids(data.books)).toEqual(ids(found));
    expect(data.bookPage.totalCount).toBe(4);
  });

  test('a strict filter hides a row by an optional relation too, as it does from em.find', async () => {
    addFilter(library.em, 'known', { firstName: { $ne: 'Cy' } }, Author, { strict: true });
    const found = await library.em.fork().find(Book, {}, { orderBy: { id: 'asc' } });
    expect(ids(found)).toEqual([1, 3, 4]);
    expect(ids((await query('{ books { id } }')).books)).toEqual([1, 3, 4]);
  });

  test("the filters of the request's entity manager apply before a limit, with their parameters", async () => {
    addFilter(library.em, 'tenant', ({ tenant }: Untyped) => ({ tenant }), Book);
    library.em.setFilterParams('tenant', { tenant: 'b' });
    expect(await query('{ authors { books(limit: 1) { id } bookCount } }')).toEqual({
      authors: [
        { books: [{ id: 3 }], bookCount: 1 },
        { books: [], bookCount: 0 },
      ],
    });
  });

  test('a filter may have a condition on another entity', async () => {
    addFilter(library.em, 'liked', { reviews: { stars: { $gt: 3 } } }, Book);
    const { authors } = await query('{ authors { books { id } bookCount } }');
    expect(authors[0]).toEqual({ books: [{ id: 1 }], bookCount: 1 });
  });

  test('a filtered row is not reloaded by its key', async () => {
    const resolvers = () => ({ Query: { authors: () => [{ id: 3 }] } });
    await expect(query('{ authors { firstName } }', { resolvers })).rejects.toMatchObject({
      actual: [{ message: expect.stringContaining('does not exist or is hidden') }],
    });
  });

  test('a relation that the user populated without the filters does not show', async () => {
    const books = () => library.em.find(Book, 2, { populate: ['editor'], filters: false });
    const data = await query('{ books { editor { id } } }', {
      resolvers: () => ({ Query: { books } }),
    });
    expect(data.books).toEqual([{ editor: null }]);
    expect(await library.flush()).toEqual([]);
  });

  test("a relation's own where and orderBy apply", async () => {
    const { authors } = await query('{ authors { edited { title } } }');
    expect(authors[1].edited).toEqual([{ title: 'D' }, { title: 'A' }]);
  });

  test.each<[string, () => object]>([
    ['a to-many relation', () => ({ reviews: { stars: { $gt: 0 } } })],
    ['$some', () => ({ genres: { $some: { name: 'Crime' } } })],
    ['a filtered relation', () => ({ editor: { firstName: { $in: ['Bob', 'Cy'] } } })],
    ['an embedded object', () => ({ author: { address: { city: 'Oslo' } } })],
    ['a formula', () => ({ author: { nameLength: 6 } })],
    ['JSON', () => ({ details: { pages: { $gt: 15 } } })],
    ['an entity', () => ({ author: library.em.getReference(Author, 1) })],
    ['text that looks like SQL', () => ({ title: { $in: ['B?', "' or true --", '\\?', 'C'] } })],
    ['a raw() key', () => ({ [raw('lower(title)')]: { $in: ['a', 'b?'] } })],
    ['a raw() key in $or', () => ({ $or: [{ id: 3 }, { [raw('lower(title)')]: 'b?' }] })],
    ['a raw() value', () => ({ title: { $gt: raw('upper(?)', ['a']) } })],
  ])('a condition on %s finds what em.find does', async (_name, where) => {
    const expected = ids(
      await library.orm.em.fork().find(Book, where(), { orderBy: { id: 'asc' } }),
    );
    expect(expected.length).toBeGreaterThan(1);
    const { bookPage, authors } = await serve({ mapping: { Book: { where } } })(
      '{ bookPage { nodes { id } totalCount } authors { books(limit: 9) { id } } }',
    );
    expect(ids(bookPage.nodes)).toEqual(expected);
    expect(bookPage.totalCount).toBe(expected.length);
    expect(authors.flatMap(({ books }: Untyped) => ids(books))).toEqual(expected);
  });
}
