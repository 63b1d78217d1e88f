import { makeExecutableSchema } from '@graphql-tools/schema';
import { selectionOf } from '@graphql-selected/runtime';
import { graphql } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { batch } from '../../src/index.js';

export interface Author {
  id: string;
  __typename?: string;
}

export const typeDefs = /* GraphQL */ `
  scalar Day
  input Filter {
    tags: [String!]
    since: Day
  }
  interface Author {
    id: ID!
    posts(limit: Int! = 1, filter: Filter): [Post!]
  }
  type User implements Author {
    id: ID!
    friend: User!
    posts(limit: Int! = 1, filter: Filter): [Post!]
  }
  type Team implements Author {
    id: ID!
    posts(limit: Int! = 1, filter: Filter): [Post!]
  }
  type Post {
    id: ID!
    title: String
    body: String
  }
  type Query {
    users(ids: [ID!]!): [User!]!
    authors: [Author!]!
  }
  type Mutation {
    touch(ids: [ID!]!): [User!]!
  }
  type Subscription {
    changed: [User!]!
  }
`;

export const users = (ids: string[]): Author[] => ids.map((id) => ({ id }));

/** Resolvers whose `posts` hold only what its batch selected, and a line for each call of `load`. */
export function blog() {
  const calls: string[] = [];
  const posts = batch(
    (
      authors: Author[],
      { limit }: { limit: number },
      _context: unknown,
      info: GraphQLResolveInfo,
    ) => {
      const fields = Object.keys(selectionOf(info));
      calls.push(
        `${authors.map(({ id }) => id).join()} ${info.path.key}(${limit}) ${fields.join()}`,
      );
      return authors.map(({ id }) =>
        Array.from({ length: limit }, (_, index) =>
          Object.fromEntries(fields.map((field) => [field, `${field} ${id}.${index}`])),
        ),
      );
    },
  );
  const byIds = (_root: unknown, { ids }: { ids: string[] }) => users(ids);
  const authors = () =>
    ['User', 'Team', 'User', 'Team'].map((__typename, id) => ({ __typename, id: `${id}` }));
  const resolvers = {
    Query: { users: byIds, authors },
    Mutation: { touch: byIds },
    User: { posts, friend: ({ id }: Author) => ({ id: `${id}'` }) },
    Team: { posts },
  };
  return { calls, posts, resolvers };
}

export function schemaWith(...resolvers: object[]) {
  return makeExecutableSchema({ typeDefs, resolvers: resolvers.map((each) => ({ ...each })) });
}

/** Runs a query on the blog, with another resolver for `User.posts`. */
export function runWithPosts(
  posts: unknown,
  source = '{ users(ids: [1, 2, 3]) { posts { id } } }',
) {
  return graphql({ schema: schemaWith(blog().resolvers, { User: { posts } }), source });
}

/** A subscription that has all its events ready, so that a server may execute them together. */
export function readyEvents(payloads: unknown[]) {
  let resolved = 0;
  const subscribe = () => {
    const events = payloads.values();
    const iterator = { next: async () => events.next(), [Symbol.asyncIterator]: () => iterator };
    return iterator;
  };
  const resolve = () => users([`${++resolved}a`, `${resolved}b`]);
  return { Subscription: { changed: { subscribe, resolve } } };
}
