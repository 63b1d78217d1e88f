// What a code-first framework tells `attach` about the resolvers that it makes itself.
import { makeExecutableSchema } from '@graphql-tools/schema';
import { eq } from 'drizzle-orm';
import { graphql } from 'graphql';
import { afterAll, expect, test } from 'vitest';
import { reads } from '../../../src/index.js';
import type { Untyped } from '../../support/data.js';
import { DATA } from '../support/data.js';
import { openDrizzle } from './store.js';

const store = await openDrizzle();
afterAll(() => store.close());

const typeDefs = `
  type Query { writers: [Writer] }
  type Writer { articles: [Post], byRelation: Int, byField: Int, titles: [String], feed: Feed }
  type Post { heading: String }
  type Feed { nodes: [Post] }`;

const PROPERTIES: Untyped = { articles: 'posts', heading: 'title' };
const property = ({ name }: Untyped) => PROPERTIES[name];
const modelName = (name: string) => (name === 'Writer' ? 'users' : undefined);

function attach(options: Untyped, extraTypeDefs = '', Feed = {}) {
  const loader = store.createLoader({
    Writer: {
      fields: {
        articles: { where: (posts: Untyped) => eq(posts.draft, false) },
        byRelation: { count: 'posts' },
        byField: { count: 'articles' },
        feed: { relation: 'posts' },
      },
    },
  });
  const resolvers = {
    Query: {
      writers: (...[, , context, info]: Untyped[]) => loader.Writer.many({ info, context }),
    },
    Writer: {
      articles: (user: Untyped) => user.posts,
      titles: reads(['posts.title'], (user: Untyped) => user.posts.map((p: Untyped) => p.title)),
    },
    Post: { heading: (post: Untyped) => post.title },
    Feed,
  };
  const schema = makeExecutableSchema({ typeDefs: typeDefs + extraTypeDefs, resolvers });
  return loader.attach(schema, { modelName, ...options });
}

test.each([
  ['plainProperty', { plainProperty: property }, false],
  ['property', { property }, true],
])(
  'with %s, a list, its counts and a reads path agree on a renamed relation',
  async (_, options, readsBody) => {
    const source = '{ writers { articles { heading } byRelation byField titles } }';
    store.database.takeStatements();
    const result = await graphql({ schema: attach(options), source, contextValue: {} });

    const writers = DATA.users.map(({ id }) => {
      const titles = DATA.posts.filter((p) => p.authorId === id && !p.draft).map((p) => p.title);
      const articles = titles.map((heading) => ({ heading }));
      return { articles, byRelation: titles.length, byField: titles.length, titles };
    });
    expect(result).toEqual({ data: { writers } });
    expect(store.database.takeStatements().some(({ sql }) => sql.includes('body'))).toBe(readsBody);
  },
);

test("a page's field that only a framework's own resolver answers is refused", () => {
  const plainProperty = (field: Untyped) => (field.name === 'pages' ? 'pages' : property(field));
  const Feed = { pages: (feed: Untyped) => feed.pages };
  expect(() => attach({ plainProperty }, 'extend type Feed { pages: Int }', Feed)).toThrow(
    'Writer.feed: nothing answers Feed.pages.',
  );
});
