// An API on library-entities.ts. Its tables are in the suite's database, on PostgreSQL in a schema.
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { afterAll, beforeAll, beforeEach, expect } from 'vitest';
import { createLoader } from '../../../src/orms/mikro-orm.js';
import type { Untyped } from '../../support/data.js';
import type { AppOptions, Suite } from '../support/app.js';
import type { SqlDatabase } from '../support/database.js';
import { connect, runAll } from './connect.js';
import { ENTITIES, rowsIn } from './library-entities.js';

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
  const namespace = () => (database().dialect === 'postgres' ? 'library' : undefined);
  const log: string[] = [];
  const library = {
    orm: undefined as Untyped,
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
        const [, verb, table] =
          /(insert|update|delete)[a-z ]+(?:"library"\.)?["`](\w+)/.exec(line) ?? [];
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
    library.orm = await connect(database(), {
      entities: ENTITIES,
      schema: namespace(),
      debug: ['query'],
      colors: false,
      logger: (line: string) => log.push(line),
    });
    await runAll(database(), await library.orm.schema.getCreateSchemaSQL({ wrap: false }));
  });
  beforeEach(async () => {
    await runAll(database(), rowsIn(namespace()));
    library.em = library.orm.em.fork();
    log.length = 0;
  });
  afterAll(() => library.orm?.close());
  return library;
}
