// Middleware that reads a column must not decide on `undefined`.
import { inspect } from 'node:util';
import { graphql } from 'graphql';
import { applyMiddleware } from 'graphql-middleware';
import { rule, shield } from 'graphql-shield';
import { expect, test } from 'vitest';
import { reads } from '../../../src/index.js';
import type { Untyped } from '../../support/data.js';
import { createApp } from '../support/app.js';
import type { AppOptions, Suite } from '../support/app.js';

export function guardTests(suite: Suite) {
  /** The messages of the errors, and the titles that were shown. Post 3 is archived. */
  async function shielded(app: AppOptions) {
    const isLive = rule({ cache: 'no_cache' })((post: Untyped) => post.status !== 'archived');
    const { schema } = createApp(suite, {
      ...app,
      typeDefs: 'extend type Post { heading: String }',
      mapping: { Post: { ...app.mapping?.Post, fields: { heading: { column: 'title' } } } },
    });
    const { data, errors }: Untyped = await graphql({
      schema: applyMiddleware(
        schema,
        shield({ Post: { heading: isLive } }, { debug: true, allowExternalErrors: true }),
      ),
      source:
        '{ user(id: 3) { posts(limit: 1) { heading } } other: user(id: 2) { posts(limit: 1) { heading } } }',
      contextValue: {},
    });
    return {
      titles: [data.user, data.other].map(({ posts }) => posts[0].heading),
      messages: errors?.map(({ message }: Error) => message),
    };
  }

  test('with guardColumns, a shield rule that reads an unloaded column throws', async () => {
    const { titles, messages } = await shielded({ options: { guardColumns: true } });
    expect(titles).toEqual([null, null]);
    expect(messages).toEqual(Array(2).fill(expect.stringMatching(/status.*columns/s)));
  });

  test.each([false, true])(
    "with the column in the type's columns, it decides (guardColumns: %s)",
    async (guardColumns) => {
      const mapping = { Post: { columns: ['status'] } };
      expect(await shielded({ mapping, options: { guardColumns } })).toEqual({
        titles: [null, 'title b'],
        messages: ['Not Authorised!'],
      });
    },
  );

  /** The parent that a resolver which declares only `title` gets. */
  async function guardedPost() {
    let parent: Untyped;
    const peek = reads(['title'], (post) => ((parent = post), 1));
    await createApp(suite, {
      typeDefs: 'extend type Post { peek: Int }',
      resolvers: () => ({ Post: { peek } }),
      options: { guardColumns: true },
    }).query('{ user(id: 2) { posts(limit: 1) { peek } } }');
    return parent;
  }

  test('a resolver may read what it declared, and any property that is no column', async () => {
    const post = await guardedPost();
    expect([post.title, post.nothing]).toEqual(['title b', undefined]);
    expect(() => post.body).toThrow(/body/);
    expect(() => post.score).toThrow(/score/);
  });

  test('a guarded row can be logged, spread, awaited and serialized', async () => {
    const post = await guardedPost();
    expect(inspect(post, { depth: 3 })).toContain('title b');
    expect(inspect({ ...post }, { depth: 3 })).toContain('title b');
    expect(JSON.parse(JSON.stringify(post))).toMatchObject({ title: 'title b' });
    expect((await post).title).toBe('title b');
  });
}
