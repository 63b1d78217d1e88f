import { createGraph } from '@graphql-selected/orm/drizzle';
import type { Graph } from '@graphql-selected/orm/drizzle';
import { eq, or } from 'drizzle-orm';
import type { Database } from './database.js';
import type { SelectedTypes } from './generated/types.js';

export interface Context {
  /** The author who is signed in, if any. */
  authorId: number | undefined;
}

export function libraryGraph(db: Database): Graph<SelectedTypes, Database, Context> {
  return createGraph<SelectedTypes, Database, Context>(
    db,
    {
      Author: {
        table: 'authors',
        fields: {
          id: true,
          name: true,
          email: {
            columns: ['id'],
            transform: (email, row, { authorId }) => (row.id === authorId ? email : null),
          },
          books: { filter: true, orderBy: ['year'], limit: ({ args }) => args.limit },
        },
      },
      Book: { table: 'books', fields: 'schema' },
    },
    {
      tables: {
        books: {
          where: (books, { context: { authorId } }) =>
            or(eq(books.draft, false), authorId ? eq(books.authorId, authorId) : undefined),
        },
      },
      onDatabaseError: (error) => console.error(error),
    },
  );
}
