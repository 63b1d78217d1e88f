// What the contenders on Drizzle, and those on Prisma in matrix/bench, have in common.
import type { UntypedSelection } from '@graphql-selected/runtime';
import { makeExecutableSchema } from '@graphql-tools/schema';
import type { GraphQLResolveInfo, GraphQLSchema } from 'graphql';
import { TYPE_DEFS } from './blog.js';
import type { Case } from './blog.js';

export const ON_DRIZZLE = 'loader, Drizzle';
export const BY_HAND = 'hand-written, Drizzle';
export const GUARDED = 'loader, Drizzle with guardColumns';
export const POTHOS_DRIZZLE = 'Pothos, Drizzle';
export const ON_PRISMA = 'loader, Prisma';
export const POTHOS = 'Pothos';
export const ON_PRISMA_JOINS = 'loader, Prisma with relationJoins';
export const POTHOS_JOINS = 'Pothos with relationJoins';

export interface Servers {
  /** A hand-written query serves one selection, so each case can have a schema of its own. */
  readonly byName: Readonly<Record<string, (name: Case) => GraphQLSchema>>;
  readonly close: () => Promise<unknown>;
}

export type Types = Record<'User' | 'Post' | 'Comment', UntypedSelection>;

export interface Edit {
  readonly id: number;
  readonly title: string;
}

interface BlogLoader {
  attach(schema: GraphQLSchema): GraphQLSchema;
  readonly User: {
    many(call: { info: GraphQLResolveInfo; context: unknown; limit: number }): Promise<unknown>;
  };
}

/** The mutation returns the ORM's plain row, and the loader reads what else is selected. */
export function serveWithLoader(
  loader: BlogLoader,
  editPost: (edit: Edit) => PromiseLike<unknown>,
): GraphQLSchema {
  const schema = makeExecutableSchema({
    typeDefs: TYPE_DEFS,
    resolvers: {
      Query: {
        users: (_parent, { limit }, context, info) => loader.User.many({ info, context, limit }),
      },
      Mutation: { editPost: async (_parent, edit) => ({ post: await editPost(edit), query: {} }) },
    },
  });
  return loader.attach(schema);
}
