import { Collection, Reference } from '@mikro-orm/core';
import { expect, test } from 'vitest';
import { reads } from '../../../src/index.js';
import type { Untyped } from '../../support/data.js';
import { Author, Book, Money } from './library-entities.js';
import type { Library } from './library.js';

export function propertyTests(library: Library) {
  const { query, serve, takeSql } = library;

  test("an entity's getters and methods work, from any parent", async () => {
    const run = serve({
      typeDefs: `
        extend type Query { bare: Author reference: Author partial: Author ref: Author }
        extend type Author { fullName: String greeting(word: String): String }`,
      mapping: {
        Author: {
          fields: {
            fullName: { columns: ['firstName', 'lastName'] },
            greeting: { columns: ['firstName', 'address.city'] },
          },
        },
      },
      resolvers: () => ({
        Query: {
          bare: () => ({ id: 1 }),
          reference: () => library.em.getReference(Author, 1),
          ref: () => library.em.getReference(Author, 1, { wrapped: true }),
          partial: () => library.orm.em.fork().findOne(Author, 1, { fields: ['lastName'] }),
        },
      }),
    });
    const fields = '{ fullName greeting(word: "Hi") }';
    const ann = { fullName: 'Ann Archer', greeting: 'Hi, Ann of Oslo' };
    expect((await run(`{ books { author ${fields} } }`)).books[0].author).toEqual(ann);
    for (const name of ['bare', 'reference', 'ref', 'partial']) {
      library.em.clear();
      expect(await run(`{ ${name} ${fields} }`)).toEqual({ [name]: ann });
    }
  });

  test('a resolver sees a Collection and a Ref, with the rows of its own alias', async () => {
    const seen: Untyped = {};
    const resolvers = () => ({
      Author: { books: (author: Author) => (seen.author = author).books.getItems() },
      Book: { author: (book: Book) => (seen.book = book).author.getEntity() },
    });
    const { authors } = await query(
      '{ authors { a: books(limit: 1) { id author { firstName } } b: books(limit: 2) { id } } }',
      { resolvers },
    );
    expect(authors[0]).toEqual({
      a: [{ id: 1, author: { firstName: 'Ann' } }],
      b: [{ id: 1 }, { id: 2 }],
    });
    expect(seen.author).toBeInstanceOf(Author);
    expect(seen.author.books).toBeInstanceOf(Collection);
    expect(seen.book.author).toBeInstanceOf(Reference);
  });

  test('a resolver may return the Collection or the Ref itself', async () => {
    const resolvers = () => ({
      Author: { books: ({ books }: Author) => books },
      Book: { author: ({ author }: Book) => author },
    });
    const { authors } = await query(
      '{ authors { books(limit: 1) { author { firstName bookCount } } } }',
      { resolvers },
    );
    expect(authors[0].books).toEqual([{ author: { firstName: 'Ann', bookCount: 3 } }]);
  });

  test('a formula is computed only if it is selected', async () => {
    await query('{ books { author { firstName } } }');
    expect(takeSql().join()).not.toMatch(/length\(|upper\(/);
    const { books } = await query('{ books { author { nameLength shout } } }');
    expect(books[0].author).toEqual({ nameLength: 6, shout: 'ARCHER' });
    expect(takeSql()).toHaveLength(2);
  });

  test('a formula orders a list', async () => {
    const call = () => ({ orderBy: ['nameLength'] });
    expect(await query('{ authors { id } }', { call })).toEqual({
      authors: [{ id: 2 }, { id: 1 }],
    });
  });

  test('a lazy formula and a lazy Ref column are added to an entity that the user loaded', async () => {
    const data = await query('{ authors { shout bio } }', {
      typeDefs: 'extend type Author { bio: String }',
      resolvers: () => ({
        Query: { authors: () => library.em.find(Author, 1) },
        Author: { bio: reads(['bio'], ({ bio }: Untyped) => bio.unwrap()) },
      }),
    });
    expect(data.authors).toEqual([{ shout: 'ARCHER', bio: 'Bio 1' }]);
    expect(await library.flush()).toEqual([]);
  });

  test('an embedded object loads only its selected columns', async () => {
    const { books } = await query('{ books { author { address { city } } } }');
    expect(books[0].author.address).toEqual({ city: 'Oslo' });
    expect(takeSql().join()).not.toMatch('address_street');
  });

  test('a custom type is converted in rows, conditions and cursors', async () => {
    const run = serve({
      typeDefs: 'extend type Book { cents: Int }',
      resolvers: () => ({ Book: { cents: reads(['price'], ({ price }: Untyped) => price.cents) } }),
      call: () => ({ where: { price: { $lt: new Money(400) } }, orderBy: ['price'] }),
    });
    const { bookPage } = await run('{ bookPage(first: 2) { nodes { cents } cursor } }');
    expect(bookPage.nodes).toEqual([{ cents: 100 }, { cents: 200 }]);
    const next = await run(`{ bookPage(after: "${bookPage.cursor}") { nodes { cents } } }`);
    expect(next.bookPage.nodes).toEqual([{ cents: 300 }]);
  });

  test('an @OnLoad hook sees every column', async () => {
    const { books } = await query('{ books { reviews { summary } } }', {
      typeDefs: 'extend type Review { summary: String }',
      mapping: { Review: { fields: { summary: { columns: [] } } } },
    });
    expect(books[0].reviews).toEqual([{ summary: '5: Good' }, { summary: '4: Fine' }]);
  });

  test('an inverse one-to-one relation is a reference or null, as after em.find', async () => {
    const { authors } = await query('{ authors { portraitId portrait { url } } }', {
      typeDefs: 'extend type Author { portraitId: String }',
      resolvers: () => ({
        Author: { portraitId: ({ portrait }: Author) => String(portrait && portrait.id) },
      }),
    });
    expect(authors).toEqual([
      { portraitId: '7', portrait: { url: 'ann.png' } },
      { portraitId: 'null', portrait: null },
    ]);
  });

  test('a virtual entity is read from its expression', async () => {
    const data = await query('{ stock { tenant books } }', {
      typeDefs: 'extend type Query { stock: [Stock] } type Stock { tenant: String books: Int }',
      resolvers: (loader) => ({
        Query: {
          stock: (_: unknown, _args: unknown, context: unknown, info: unknown) =>
            loader.Stock.many({ info, context, where: { books: { $gt: 1 } }, orderBy: ['tenant'] }),
        },
      }),
    });
    expect(data.stock).toEqual([{ tenant: 'a', books: 4 }]);
  });
}
