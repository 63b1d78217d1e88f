import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { Server } from 'node:http';
import { checkGraph } from '@graphql-selected/orm';
import type { WithSelections } from '@graphql-selected/runtime';
import { GraphQLError } from 'graphql';
import { createSchema, createYoga } from 'graphql-yoga';
import type { Database } from './database.js';
import type { Book, Resolvers, SelectedTypes } from './generated/types.js';
import { libraryGraph } from './graph.js';
import type { Context } from './graph.js';
import { books } from './tables.js';

export function libraryServer(db: Database): Server {
  const graph = libraryGraph(db);
  const resolvers: WithSelections<Resolvers, SelectedTypes> = {
    Query: {
      author: (_parent, { id }, context, info) => graph.one({ info, context, match: { id } }),
      books: (_parent, _args, context, info) =>
        graph.page({ info, context, filter: true, orderBy: ['-year'] }),
    },
    Mutation: {
      addBook(_parent, { title, year }, context, info) {
        const { authorId } = context;
        if (!authorId) throw new GraphQLError('Sign in first: send the header x-author-id.');
        return db.transaction(async (tx) => {
          const [added] = await tx.insert(books).values({ authorId, title, year }).returning();
          const match = { id: added?.id ?? null };
          return { book: await graph.one<Book>({ info, context, path: 'book', match, db: tx }) };
        });
      },
    },
  };

  const typeDefs = readFileSync(new URL('../schema.graphql', import.meta.url), 'utf8');
  const schema = createSchema<Context>({ typeDefs, resolvers });
  checkGraph(graph, schema);
  const yoga = createYoga<object, Context>({
    schema,
    // A real server would check a session here, and not take the client's word.
    context: ({ request }) => ({
      authorId: Number(request.headers.get('x-author-id')) || undefined,
    }),
  });
  return createServer((request, response) => void yoga(request, response));
}
