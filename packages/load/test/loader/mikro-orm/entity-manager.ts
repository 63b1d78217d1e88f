import { RequestContext, wrap } from '@mikro-orm/core';
import { expect, test } from 'vitest';
import { reads } from '../../../src/index.js';
import { createLoader } from '../../../src/orms/mikro-orm.js';
import type { Untyped } from '../../support/data.js';
import { Author, Book, Genre, Review } from './library-entities.js';
import type { Library } from './library.js';

const EVERYTHING = `{
  authors {
    shout address { city } portrait { url } bookCount edited { id }
    books(limit: 1) { title author { firstName } editor { nameLength } genres { name } reviews { id } }
  }
  bookPage(first: 2) { nodes { editor { id } } }
}`;

export function entityManagerTests(library: Library) {
  const { query, serve, flush } = library;
  const stored = (entity: Untyped, id: number, populate: Untyped = []): Promise<Untyped> =>
    library.orm.em.fork().findOne(entity, id, { populate, filters: false });

  /** Adds the field `own` to a type, with this resolver. */
  const withOwn = (type: string, own: unknown) => ({
    typeDefs: `extend type ${type} { own: String }`,
    resolvers: () => ({ [type]: { own } }),
  });

  test("a root call returns the entities of the request's entity manager", async () => {
    const ann = await library.em.findOne(Author, 1);
    const { authors } = await query(
      '{ authors { own } }',
      withOwn('Author', (one: Author) => one === ann),
    );
    expect(authors).toEqual([{ own: 'true' }, { own: 'false' }]);
  });

  test('without db, it reads with the RequestContext, or with a fork for each request', async () => {
    const seen: Author[] = [];
    const run = serve({ ...withOwn('Author', (one: Author) => seen.push(one)), options: {} });
    await RequestContext.create(library.orm.em, async () => {
      await run('{ authors { own } }');
      expect(seen[0]).toBe(library.orm.em.getReference(Author, 1));
    });
    await run('{ authors { own } }');
    await run('{ authors { own } }');
    expect(new Set(seen).size).toBe(6);
  });

  test('without db, it reads in the transaction of em.transactional', async () => {
    await library.orm.em.transactional(async (em) => {
      await em.nativeUpdate(Book, 1, { title: 'New' });
      const { authors } = await query('{ authors { books { title } } }', { options: {} });
      expect(authors[0].books[0].title).toBe('New');
    });
  });

  test('a flush writes nothing that the loader caused', async () => {
    await library.em.find(Author, {}, { populate: ['books.genres'] });
    await query(EVERYTHING);
    // A resolver on a relation gets a parent with fewer books, or with null for a filtered editor.
    const resolvers = () => ({
      Author: { books: ({ books }: Author) => books },
      Book: { editor: ({ editor }: Book) => editor, genres: ({ genres }: Book) => genres },
    });
    await query(EVERYTHING, { resolvers });
    expect(await flush()).toEqual([]);
    library.em.clear();
    await query(EVERYTHING, { resolvers });
    expect(await flush()).toEqual([]);
  });

  test('a flush keeps a foreign key whose row a filter hides', async () => {
    const editor = (book: Book) => ((book.title += '!'), book.editor);
    await query('{ books { editor { id } } }', { resolvers: () => ({ Book: { editor } }) });
    expect(await flush()).toEqual(['update book']);
    expect(await stored(Book, 2)).toMatchObject({ title: 'B?!', version: 2, editor: { id: 3 } });
  });

  test('em.populate and loadItems load whole lists, beside a limited one', async () => {
    const own = async (author: Author) => {
      const books = await author.books.loadItems({ orderBy: { id: 'asc' } });
      await library.em.populate(books, ['reviews']);
      return books.map(({ title, reviews }) => title + reviews.length).join();
    };
    const { authors } = await query(
      '{ authors { books(limit: 1) { id } own } }',
      withOwn('Author', own),
    );
    expect(authors[0]).toEqual({ books: [{ id: 1 }], own: 'A2,B?0,C0' });
  });

  test('ref.load() returns a whole entity, though a sibling field read one column of it', async () => {
    const own = async (book: Book) => (await book.author.load())?.fullName;
    const { books } = await query('{ books { author { id } own } }', withOwn('Book', own));
    expect(books[0].own).toBe('Ann Archer');
  });

  test('em.populate and loadItems work on the parent of a resolver on a relation', async () => {
    const books = async (author: Author) => {
      await library.em.populate(author, ['edited', 'portrait', 'bio']);
      const names = [author.portrait?.url, author.bio.unwrap(), author.edited.length];
      return (await author.books.loadItems()).map(({ id }) => ({ id, title: names.join() }));
    };
    const { authors } = await query('{ authors { books(limit: 1) { id title } } }', {
      resolvers: () => ({ Author: { books } }),
    });
    expect(authors).toEqual([
      { books: [{ id: 1, title: 'ann.png,Bio 1,0' }] },
      { books: [{ id: 4, title: ',Bio 2,2' }] },
    ]);
    expect(await flush()).toEqual([]);
  });

  test('a resolver with reads() can load more through its parent', async () => {
    const own = reads([], async (book: Untyped) => {
      await library.em.populate(book, ['reviews']);
      return `${book.reviews.length} ${(await book.genres.loadItems()).length}`;
    });
    const { authors } = await query(
      '{ authors { books(limit: 1) { own } } }',
      withOwn('Book', own),
    );
    expect(authors[0].books).toEqual([{ own: '2 2' }]);
    expect(await flush()).toEqual([]);
    expect(await library.em.findOne(Book, 1)).toMatchObject({ title: 'A', tenant: 'a' });
  });

  test("a flush writes a resolver's change to a nested row", async () => {
    const own = (book: Book) => void (book.id === 1 && (book.title = 'New'));
    await query('{ authors { books { own } } }', withOwn('Book', own));
    expect(await flush()).toEqual(['update book']);
    expect(await stored(Book, 1)).toMatchObject({ title: 'New', tenant: 'a' });
  });

  test('a change to a limited Collection changes only that item', async () => {
    const genres = (book: Book) => {
      if (book.id === 4) book.genres.add(library.em.getReference(Genre, 2));
      return book.genres;
    };
    const mapping = { Book: { fields: { genres: { limit: 0 }, genreCount: { count: 'genres' } } } };
    await query('{ books { genres { name } } }', {
      mapping,
      resolvers: () => ({ Book: { genres } }),
    });
    expect(await flush()).toEqual(['insert book_genres']);
    expect((await stored(Book, 4, ['genres'])).genres.getIdentifiers().sort()).toEqual([1, 2]);
  });

  test('the parent of a resolver on a relation can be persisted, referred to and removed', async () => {
    const reviews = (book: Book) => {
      const { em } = library;
      if (book.id === 1) em.persist(wrap(book).assign({ title: 'New' }));
      if (book.id === 2) em.create(Review, { id: 9, stars: 3, text: 'So-so', book });
      if (book.id === 3) em.remove(book);
      return book.reviews;
    };
    await query('{ books { reviews { id } } }', { resolvers: () => ({ Book: { reviews } }) });
    expect((await flush()).sort()).toEqual(['delete book', 'insert review', 'update book']);
    expect(await flush()).toHaveLength(3);
    expect(await stored(Book, 1)).toMatchObject({ title: 'New' });
    expect(await stored(Review, 9)).toMatchObject({ book: { id: 2 } });
    expect(await stored(Book, 3)).toBeNull();
  });

  test('changes that are not flushed yet survive a read', async () => {
    library.em.setFlushMode('commit');
    (await library.em.findOne(Author, 1)).firstName = 'Anna';
    library.em.getReference(Author, 2).firstName = 'Bobby';
    expect(await query('{ authors { firstName } }')).toEqual({
      authors: [{ firstName: 'Anna' }, { firstName: 'Bobby' }],
    });
    await flush();
    expect(await stored(Author, 2)).toMatchObject({ firstName: 'Bobby', lastName: 'Bay' });
  });

  test("a mutation's payload shows what it flushed", async () => {
    const move = async () => {
      const book = await library.em.findOne(Book, 4);
      wrap(book).assign({ title: 'Moved', author: 1 });
      await library.em.flush();
      return book;
    };
    const data = await query('mutation { move { author { books { title } bookCount } } }', {
      typeDefs: 'type Mutation { move: Book }',
      resolvers: () => ({ Mutation: { move } }),
    });
    expect(data.move.author.bookCount).toBe(4);
    expect(data.move.author.books[3]).toEqual({ title: 'Moved' });
    expect(await flush()).toEqual(['update book']);
  });

  test('createLoader refuses what is neither the ORM nor an entity manager', () => {
    expect(() => createLoader(Promise.resolve(library.orm) as Untyped)).toThrow(
      'takes what MikroORM.init() returns',
    );
  });
}
