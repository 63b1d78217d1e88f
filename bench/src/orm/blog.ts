import { buildSchema, parse } from 'graphql';
import type { DocumentNode, GraphQLFieldResolver, GraphQLObjectType, GraphQLSchema } from 'graphql';

export const USERS = 1000;
export const POSTS_EACH = 5;
export const COMMENTS_EACH = 3;

const QUERY = `query ($limit: Int!) {
  users(limit: $limit) { id name posts { id title comments { id body } } }
}`;

const LOOKUP = 'query ($id: Int!) { user(id: $id) { id name bio } }';

const NESTED_LOOKUP = `query ($id: Int!) {
  user(id: $id) { id name posts { id title comments { id body } } }
}`;

/** The operations that find one user by key. */
export const LOOKUPS = { 'one row': LOOKUP, 'three levels': NESTED_LOOKUP };

const SCHEMA = `
  type Query { users(limit: Int!): [User!]! user(id: Int!): User }
  type User { id: Int! name: String! bio: String! posts: [Post!]! }
  type Post { id: Int! title: String! text: String! comments: [Comment!]! }
  type Comment { id: Int! body: String! }
`;

export const SET_UP = `
  create table users (id serial primary key, name text not null, bio text not null);
  create table posts (
    id serial primary key, user_id int not null, title text not null, text text not null
  );
  create table comments (id serial primary key, post_id int not null, body text not null);
  create index on posts (user_id);
  create index on comments (post_id);
  insert into users (name, bio)
    select 'User ' || n, repeat('bio ', 50) from generate_series(1, ${USERS}) n;
  insert into posts (user_id, title, text)
    select n % ${USERS} + 1, 'Post ' || n, repeat('text ', 50)
    from generate_series(1, ${USERS * POSTS_EACH}) n;
  insert into comments (post_id, body)
    select n % ${USERS * POSTS_EACH} + 1, 'Comment ' || n
    from generate_series(1, ${USERS * POSTS_EACH * COMMENTS_EACH}) n;
  analyze;
`;

/** The query in SQL, as one would write it for this selection alone. */
export const HAND_WRITTEN_SQL = `
  select u.id, u.name, (
    select coalesce(json_agg(json_build_object('id', p.id, 'title', p.title, 'comments', (
      select coalesce(json_agg(json_build_object('id', c.id, 'body', c.body) order by c.id), '[]')
      from comments c where c.post_id = p.id
    )) order by p.id), '[]')
    from posts p where p.user_id = u.id
  ) as posts
  from users u order by u.id limit $1
`;

export const MAPPING = {
  User: { table: 'users', fields: 'all' },
  Post: { table: 'posts', fields: 'all' },
  Comment: { table: 'comments', fields: 'all' },
} as const;

export const OURS = 'graphql-selected';
export const OURS_PREPARED = 'graphql-selected, prepared';
export const BY_HAND = 'hand-written, in the ORM';
export const BY_HAND_PREPARED = 'hand-written, in the ORM, prepared';
export const BY_HAND_IN_SQL = 'hand-written, in SQL';
export const BATCHED = 'DataLoader';

export type Resolver = GraphQLFieldResolver<{ id: number }, object, { limit: number; id: number }>;

/** A schema, and the operation that asks it for the blog. */
export interface Contender {
  readonly schema: GraphQLSchema;
  readonly document: DocumentNode;
}

/** Each way to answer the query on one ORM, and a count of the statements that it has run. */
export interface Contenders {
  readonly byName: Readonly<Record<string, Contender>>;
  readonly statements: () => number;
  readonly close: () => Promise<unknown>;
}

export function serveBlog(users: Resolver, posts?: Resolver, comments?: Resolver): Contender {
  const schema = buildSchema(SCHEMA);
  const resolvers = [
    ['Query', 'users', users],
    ['User', 'posts', posts],
    ['Post', 'comments', comments],
  ] as const;
  for (const [type, field, resolve] of resolvers) {
    Object.assign((schema.getType(type) as GraphQLObjectType).getFields()[field] ?? {}, {
      resolve,
    });
  }
  return { schema, document: parse(QUERY) };
}

export function serveLookup(source: string, resolve: Resolver): Contender {
  const schema = buildSchema(SCHEMA);
  Object.assign(schema.getQueryType()?.getFields()['user'] ?? {}, { resolve });
  return { schema, document: parse(source) };
}
