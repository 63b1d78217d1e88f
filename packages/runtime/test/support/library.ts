import { selectionOf } from '@graphql-selected/runtime';
import type { UntypedSelection } from '@graphql-selected/runtime';
import { buildSchema } from 'graphql';
import type { DocumentNode } from 'graphql';
import { rootInfo } from './execute.js';

export const librarySdl = /* GraphQL */ `
  enum Order {
    NEWEST
    OLDEST
  }
  input Filter {
    text: String
    minStars: Int = 1
    tags: [String!] = ["all"]
  }
  interface Person {
    name: String
  }
  type Author implements Person {
    id: ID
    name: String
    born: Int
    books(first: Int = 10): [Book]
  }
  type Director implements Person {
    name: String
    awards: Int
  }
  interface Work {
    id: ID
    title(length: Int = 50): String
    creator: Person
  }
  type Book implements Work {
    id: ID
    title(length: Int = 50): String
    creator: Author
    isbn: String
    cover: Image
    sequel: Book
    reviews(first: Int = 3, after: String, order: Order = NEWEST, filter: Filter): [Review]
    page(number: Int!): String
  }
  type Film implements Work {
    id: ID
    title(length: Int = 20): String
    creator: Director
    minutes: Int
    cover: Poster
  }
  type Image {
    url: String
    width: Int
    tags: [String]
  }
  type Poster {
    url: String
    artist: String
  }
  type Review {
    stars: Int
    text: String
    author: Author
  }
  union Result = Book | Film | Author
  type BookEdge {
    cursor: String
    node: Book
  }
  type BookConnection {
    totalCount: Int
    nodes: [Book]
    edges: [BookEdge]
  }
  type AddBookPayload {
    book: Book
    query: Query
  }
  type Query {
    book(id: ID): Book
    books: [Book!]!
    shelf: BookConnection
    works: [Work]
    search: [Result]
    count: Int
  }
  type Mutation {
    addBook(title: String!): AddBookPayload
  }
`;

export const library = buildSchema(librarySdl);

/** The selection beneath the operation's first field. */
export const selected = (source: string | DocumentNode, variables?: Record<string, unknown>) =>
  selectionOf(rootInfo(library, source, variables));

export const names = (selection: UntypedSelection | undefined) => Object.keys(selection!);

/** Each level spreads the next under two aliases, so thirty are a billion paths. */
export function doublingFragments(levels: number, leaf = 'id') {
  const fragments = Array.from(
    { length: levels },
    (_, n) => `fragment F${n} on Book { a: sequel { ...F${n + 1} } b: sequel { ...F${n + 1} } }`,
  );
  return `{ book { ...F0 } } ${fragments.join(' ')} fragment F${levels} on Book { ${leaf} }`;
}
