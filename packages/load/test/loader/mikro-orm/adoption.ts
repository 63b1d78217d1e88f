// MikroORM's own ways to withhold data, under the options that let the loader join an API.
import { serialize, wrap } from '@mikro-orm/core';
import { expect, test } from 'vitest';
import { reads } from '../../../src/index.js';
import type { Untyped } from '../../support/data.js';
import { addFilter } from './filters.js';
import { Author, Book } from './library-entities.js';
import type { Library } from './library.js';
import { ids } from './schemas.js';

export function adoptionTests(library: Library) {
  const { query, takeSql } = library;
  const db = () => library.em;
  const typeDefs = `
    extend type Query { ann: Author }
    extend type Author { lastName: String own: String }`;
  const withAnn = (ann: unknown, options: object) => ({
    typeDefs,
    resolvers: () => ({ Query: { ann } }),
    options: { db, ...options },
  });

  test.each<[string, () => Promise<unknown>]>([
    ['fields', () => library.em.findOne(Author, 1, { fields: ['firstName'] })],
    ['exclude', () => library.em.findOne(Author, 1, { exclude: ['lastName'] })],
    [
      'serialize',
      async () => serialize(await library.em.findOne(Author, 1), { exclude: ['lastName'] }),
    ],
  ])("with ownRows: 'keep', a column that %s left out stays null", async (_name, ann) => {
    const data = await query('{ ann { firstName lastName } }', withAnn(ann, { ownRows: 'keep' }));
    expect(data.ann).toEqual({ firstName: 'Ann', lastName: null });
    expect(takeSql()).toHaveLength(1);
  });

  test("with ownRows: 'keep', a relation is shown as the user populated it", async () => {
    const populateWhere = { books: { tenant: 'b' } };
    const ann = () => library.em.findOne(Author, 1, { populate: ['books'], populateWhere });
    const mapping = { Book: { where: () => ({ id: { $gt: 0 } }) } };
    const data = await query('{ ann { books { id } bookCount } }', {
      ...withAnn(ann, { ownRows: 'keep' }),
      mapping,
    });
    expect(data.ann).toEqual({ books: [{ id: 3 }], bookCount: 3 });
  });

  test('transform gets a whole entity, and relations load beneath its result', async () => {
    const transform = (author: Author) => ({
      ...wrap(author).toObject(['lastName']),
      own: author.fullName,
    });
    const { books } = await query('{ books { author { own lastName books(limit: 1) { id } } } }', {
      typeDefs,
      mapping: { Author: { transform } },
    });
    expect(books[0].author).toEqual({ own: 'Ann Archer', lastName: null, books: [{ id: 1 }] });
    expect(await library.flush()).toEqual([]);
  });

  test('guardColumns throws on a column that a related row lacks, also in a getter', async () => {
    const run = (columns: Untyped) =>
      query('{ books { author { own } } }', {
        typeDefs,
        resolvers: () => ({
          Author: { own: reads(columns, (author: Untyped) => author.fullName) },
        }),
        options: { db, guardColumns: true },
      });
    await expect(run(['firstName'])).rejects.toMatchObject({
      actual: expect.arrayContaining([
        expect.objectContaining({ message: expect.stringContaining('lastName') }),
      ]),
    });
    expect((await run(['firstName', 'lastName'])).books[0].author.own).toBe('Ann Archer');
  });

  test('under guardColumns, an entity can be serialized, populated, changed and referred to', async () => {
    const own = async (author: Author) => {
      await library.em.populate(author, ['edited']);
      if (author.id === 1) library.em.persist(wrap(author).assign({ firstName: 'Anna' }));
      if (author.id === 2) (await library.em.findOne(Book, 1)).editor = author;
      return `${JSON.parse(JSON.stringify(author)).firstName} ${author.edited.length}`;
    };
    const { authors } = await query('{ authors { own } }', {
      typeDefs,
      resolvers: () => ({ Author: { own } }),
      options: { db, guardColumns: true },
    });
    expect(authors).toEqual([{ own: 'Anna 0' }, { own: 'Bob 2' }]);
    expect(await library.flush()).toEqual(['update author']);
  });

  test('a guarded row can be serialized, and can load more', async () => {
    const own = reads(['firstName'], async (author: Untyped) => {
      const { length } = await author.edited.loadItems();
      return `${JSON.parse(JSON.stringify(author)).firstName} ${length}`;
    });
    const { books } = await query('{ books { editor { own } } }', {
      typeDefs,
      resolvers: () => ({ Author: { own } }),
      options: { db, guardColumns: true },
    });
    expect(books[0].editor).toEqual({ own: 'Bob 2' });
    expect(await library.flush()).toEqual([]);
  });

  test('withDeleted lifts the filter that softDeleteFilter names, and no other', async () => {
    addFilter(library.em, 'tenant', { id: { $ne: 2 } }, Author);
    const data = await query('{ authors { id } books { id author { id } } }', {
      call: () => ({ withDeleted: true }),
      options: { db, softDeleteFilter: 'present' },
    });
    const options = { filters: { present: false }, orderBy: { id: 'asc' } };
    expect(ids(data.authors)).toEqual([1, 3]);
    expect(ids(data.books)).toEqual(ids(await library.em.fork().find(Book, {}, options)));
    expect(data.books.at(-1)).toEqual({ id: 5, author: null });
  });

  test('withDeleted is refused until softDeleteFilter names a filter', () => {
    const mapping = {
      Book: { fields: { genreCount: { count: 'genres' }, editor: { withDeleted: true } } },
    };
    expect(() => library.serve({ mapping })).toThrow(/withDeleted.* on Author.*softDeleteFilter/);
  });
}
