import { selectionOf } from '@graphql-selected/runtime';
import type { UntypedSelection } from '@graphql-selected/runtime';
import type { FieldNode, GraphQLResolveInfo } from 'graphql';
import { expect } from 'vitest';

export const typeDefs = /* GraphQL */ `
  enum Order {
    NEWEST
    OLDEST
  }
  input Filter {
    minStars: Int = 1
    tags: [String!]
  }
  interface Work {
    id: ID!
    title(length: Int = 50): String
  }
  type Book implements Work {
    id: ID!
    title(length: Int = 50): String
    isbn: String
    reviews(first: Int = 3, order: Order = NEWEST, filter: Filter): [Review]
  }
  type Film implements Work {
    id: ID!
    title(length: Int = 20): String
    minutes: Int
  }
  type Review {
    stars: Int
    text: String
  }
  type Query {
    works: [Work]
    book: Book
  }
`;

export const query = /* GraphQL */ `
  query ($first: Int, $tag: String = "new", $brief: Boolean!) {
    works {
      title
      ...Details @skip(if: $brief)
      ... on Film {
        minutes
      }
    }
    works {
      ... on Book {
        top: reviews(first: $first, filter: { tags: [$tag] }) {
          stars
        }
      }
    }
    works @include(if: $brief) {
      id
    }
  }
  fragment Details on Book {
    isbn
    reviews {
      text
    }
    top: reviews(first: $first, filter: { tags: [$tag] }) {
      text
    }
  }
`;

/** Enough requests for a server to cache the document and compile it. */
export const requests = [
  { first: 1, brief: false },
  { first: 2, brief: true },
  { tag: 'old', brief: false },
  { first: null, brief: true },
  { first: 5, brief: false },
];

type Resolver = (
  parent: { trail: string },
  args: object,
  _: unknown,
  info: GraphQLResolveInfo,
) => unknown;

const line = (trail: string, key: string | number, args: object) =>
  `${trail}.${key} ${JSON.stringify(args, ['first', 'order', 'filter', 'length', 'minStars', 'tags'])}`;

// A set, because Yoga resolves a field once for each deferred fragment that has it.
const drain = (lines: string[]) => [...new Set(lines.splice(0))].sort();

/** Resolvers that note what each selection foretold, and what the resolvers beneath received. */
export function witness() {
  const foretold: string[] = [];
  const received: string[] = [];
  const firstNodes = new Set<FieldNode | undefined>();

  const foretell = (selection: UntypedSelection, trail: string) => {
    for (const entry of Object.keys(selection).flatMap((name) => selection[name]!)) {
      if (entry.name !== '__typename') foretold.push(line(trail, entry.key, entry.args));
      if (entry.fields) foretell(entry.fields, `${trail}.${entry.key}`);
    }
  };
  const result = (info: GraphQLResolveInfo, __typename: string) => {
    firstNodes.add(info.fieldNodes[0]);
    foretell(selectionOf(info, __typename), __typename);
    return { __typename, trail: __typename };
  };
  const field: Resolver = ({ trail }, args, _context, info) => {
    received.push(line(trail, info.path.key, args));
    return info.fieldName === 'reviews' ? [{ trail: `${trail}.${info.path.key}` }] : 1;
  };
  const works: Resolver = (_parent, _args, _context, info) => [
    result(info, 'Book'),
    result(info, 'Film'),
  ];
  const book: Resolver = (_parent, _args, _context, info) => result(info, 'Book');

  return {
    result,
    /** One, if the server kept the document. */
    documents: () => firstNodes.size,
    resolvers: {
      Query: { works, book },
      Book: { id: field, title: field, isbn: field, reviews: field },
      Film: { id: field, title: field, minutes: field },
      Review: { stars: field, text: field },
    },
    /** Since the last call. */
    take: () => ({ foretold: drain(foretold), received: drain(received) }),
  };
}

export function expectExact({ take }: ReturnType<typeof witness>) {
  const { foretold, received } = take();
  expect(foretold).toEqual(received);
  expect(received).not.toEqual([]);
  return received;
}

export async function post(url: string, body: object, accept = 'application/json') {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', accept },
    body: JSON.stringify(body),
  });
  const text = await response.text();
  expect(text).not.toContain('"errors"');
  return text;
}

/** Sends the requests in turn, and checks each. */
export async function expectExactOver(url: string, seen: ReturnType<typeof witness>) {
  for (const variables of requests) {
    await post(url, { query, variables });
    const received = expectExact(seen);
    expect(received.includes('Book.isbn {}')).toBe(!variables.brief);
  }
}
