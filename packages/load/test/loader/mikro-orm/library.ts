// An API on library-entities.ts. Its tables are in a schema of their own, in the suite's database.
import { makeExecutableSchema } from '@graphql-tools/schema';
import { MikroORM } from '@mikro-orm/postgresql';
import { graphql } from 'graphql';
import { afterAll, beforeAll, beforeEach, expect } from 'vitest';
import { createLoader } from '../../../src/orms/mikro-orm.js';
import type { Untyped } from '../../support/data.js';
import type { AppOptions, Suite } from '../support/app.js';
import type { SqlDatabase } from '../support/database.js';
import { ENTITIES, ROWS } from './library-entities.js';

const TYPE_DEFS = `
  type Query { authors: [Author!]! books: [Book!]! bookPage(first: Int, after: String): BookPage! }
  type Author {
    id: Int! firstName: String! nameLength: Int! shout: String! address: Address! portrait: Portrait
    books(limit: Int): [Book!]! bookCount: Int! edited: [Book!]!
  }
  type Address { city: String! }
  type Portrait { url: String! }
  type Book {
    id: Int! title: String! author: Author editor: Author
    genres: [Genre!]! genreCount: Int! reviews: [Review!]!
  }
  type BookPage { nodes: [Book!]! cursor: String totalCount: Int! }
  type Genre { name: String! }
  type Review { id: Int! }`;

interface Options extends AppOptions {
  /** For each root call. */
  call?: () => object;
}

export type Library = ReturnType<typeof useLibrary>;

export function useLibrary(suite: Suite) {
  const database = () => suite.store.database as SqlDatabase;
  const log: string[] = [];
  const library = {
    orm: undefined as unknown as MikroORM,
    /** A new one for each test. It is the request's, unless the test gives other options. */
    em: undefined as Untyped,
    serve,
    query: (source: string, options?: Options) => serve(options)(source),
    takeSql: () =>
      database()
        .takeStatements()
        .map(({ sql }) => sql),
    /** Flushes, and returns the test's writes so far, each as its verb and table. */
    async flush() {
      await library.em.flush();
      return log.flatMap((line) => {
        const [, verb, table] = /(insert|update|delete)[a-z ]+"library"\."(\w+)"/.exec(line) ?? [];
        return verb ? [`${verb} ${table}`] : [];
      });
    },
  };

  function serve({ typeDefs = '', mapping, resolvers, options, call }: Options = {}) {
    const limit = ({ args }: Untyped) => args.limit;
    const loader: Untyped = createLoader(
      library.orm,
      {
        ...mapping,
        Author: {
          ...mapping?.Author,
          fields: {
            books: { limit },
            bookCount: { count: 'books' },
            shout: true,
            ...mapping?.Author?.fields,
          },
        },
        Book: { fields: { genreCount: { count: 'genres' } }, ...mapping?.Book },
      },
      options ?? { db: () => library.em },
    );
    const root =
      (type: string, method: string) =>
      (_: unknown, _args: unknown, context: unknown, info: unknown) =>
        loader[type][method]({ info, context, ...call?.() });
    const Query = {
      authors: root('Author', 'many'),
      books: root('Book', 'many'),
      bookPage: root('Book', 'page'),
    };
    const schema = loader.attach(
      makeExecutableSchema({
        typeDefs: TYPE_DEFS + typeDefs,
        resolvers: [{ Query }, resolvers?.(loader) ?? {}],
      }),
    );
    return async (source: string) => {
      library.takeSql();
      const { data, errors } = await graphql({ schema, source, contextValue: {} });
      expect(
        errors?.map(({ originalError }) => originalError?.cause ?? originalError ?? errors),
      ).toBeUndefined();
      return JSON.parse(JSON.stringify(data));
    };
  }

  beforeAll(async () => {
    library.orm = await MikroORM.init({
      clientUrl: database().url,
      pool: { min: 0, max: database().poolSize },
      entities: ENTITIES,
      schema: 'library',
      debug: ['query'],
      colors: false,
      logger: (line) => log.push(line),
    });
    await database().run(await library.orm.schema.getCreateSchemaSQL({ wrap: false }));
  });
  beforeEach(async () => {
    await database().run(ROWS);
    library.em = library.orm.em.fork();
    log.length = 0;
  });
  afterAll(() => library.orm?.close());
  return library;
}
