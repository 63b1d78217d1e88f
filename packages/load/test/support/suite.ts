import { makeExecutableSchema } from '@graphql-tools/schema';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { randomOperation } from './random-operation.js';
import { resolvers, runOn, runOnWholeRows, typeDefs } from './server.js';
import { projectorFor } from './store.js';
import type { Projector, Statement, Store } from './store.js';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 60);
const seed = Number(process.env.PROPERTY_SEED ?? 1);

/** A column or table, and the fields without one of which no statement may name it. */
const LOADED_ONLY_FOR: [RegExp, RegExp][] = [
  [/\bbio\b/, /bio|signature/],
  [/password_hash/, /hasPassword/],
  [/address_street/, /address|signature/],
  [/\bbody\b/, /body/],
  [/\btitle\b/, /title|caption/],
  [/\bheading\b/, /heading/],
  [/\bseconds\b/, /seconds/],
  [/\bsettings\b/, /settings/],
  [/\bcomments\b/, /comment/],
  [/\bpost_tags\b/, /tags/],
  [/\blikes\b/, /likedBy/],
  [/\bnotes\b/, /notes/],
  [/\battachments\b/, /attachments/],
];

const CORNERS = {
  'columns whose database name differs': '{ users { firstName lastName } }',
  'only __typename': '{ users { __typename posts { __typename } address { __typename } } }',
  'nothing at all': '{ posts { id @skip(if: true) author { id @skip(if: true) } } }',
  'declared fields': '{ posts { byline kind writer { fullName } } }',
  'an undeclared field': '{ users { signature } }',
  'a hidden column': '{ posts { author { hasPassword } } users { hasPassword } }',
  'an embedded object': '{ users { address { city } manager { address { street } } } }',
  'self-relations': '{ users(take: 5) { manager { manager { id } } reports { reports { bio } } } }',
  'a relation whose foreign key is its primary key':
    '{ users { settings { theme user { bio } } } }',
  'many-to-many': '{ posts { tags { name posts { title } } likedBy { firstName } } }',
  'composite keys': '{ translations { post { title } notes { remark translation { heading } } } }',
  'a composite key beneath the root': '{ posts { translations { notes { remark } } } }',
  'single-table inheritance': `{ attachments {
    caption ... on Image { width photographer { bio } } ... on Video { seconds }
  } }`,
  'a discriminator that is not selected': '{ posts { attachments { id } } search { __typename } }',
  'take at the root, above to-many relations': '{ posts(take: 2) { comments { id } tags { id } } }',
  'aliases of one relation': '{ posts { a: author { bio } b: author { posts { title } } } }',
  'entries with several aliases': '{ featured { a: post { title } b: post { author { bio } } } }',
  'a connection at the root':
    '{ userPage { edges { cursor node { bio } } nodes { posts { id } } } }',
  'a connection with no nodes': '{ userPage { edges { cursor } } }',
  'a connection around a relation': `{ posts { commentPage {
    totalCount edges { cursor node { post { title } } } nodes { post { body } }
  } } }`,
  'relations that batch loads': `{ users {
    one: comments(limit: 1) { text } comments { author { bio } post { title } }
  } }`,
  'a composite key beside sibling lists': `{ posts {
    tags { id } translations { notes { translation { heading } } }
  } }`,
  'one list reached twice, for different columns': `{ posts {
    comments { id post { comments { text } } } author { posts { tags { name } } } tags { id }
  } }`,
  'one list reached twice, for different embedded columns': `{ users {
    manager { reports { id } } reports { address { street } }
  } }`,
  'one list reached twice, for a relation': `{ posts {
    comments { post { attachments { id } } } attachments { ... on Image { photographer { bio } } }
  } }`,
  'one list loaded by two resolvers': '{ a: posts { tags { id } } b: posts { tags { name } } }',
  'a list of a row that the path leads back to': '{ posts { tags { posts { comments { id } } } } }',
  'one row reached twice, for different columns': `{ posts {
    title author { posts { body author { bio } } }
  } }`,
};

interface Helpers {
  expectExact(source: string): Promise<{ sql: string; statements: Statement[] }>;
}

/** What must hold for every projector, on its real ORM and database. */
export function describeProjector(
  name: string,
  open: () => Promise<Store>,
  more?: (helpers: Helpers) => void,
) {
  describe(name, () => {
    let store: Store;
    let project: Projector;
    beforeAll(async () => {
      store = await open();
      project = projectorFor(store);
    });
    afterAll(() => store.close());

    /** Gives the statements that the query took. */
    async function expectExact(source: string) {
      const expected = await runOnWholeRows(source);
      expect(expected.errors).toBeUndefined();
      await store.takeStatements?.();
      const { data, errors } = await runOn(store, project, source);
      if (errors) throw errors[0]!.originalError;
      expect(data).toEqual(expected.data);

      const statements = (await store.takeStatements?.()) ?? [];
      const sql = statements.map(({ sql }) => sql).join('\n');
      for (const [name, fields] of LOADED_ONLY_FOR) {
        if (!fields.test(source)) expect(sql).not.toMatch(name);
      }
      return { sql, statements };
    }

    test(
      'answers random operations as fully loaded rows do, and reads nothing else',
      () =>
        fc.assert(
          fc.asyncProperty(randomOperation, async (source) => void (await expectExact(source))),
          { numRuns, seed, endOnFailure: true },
        ),
      60_000 + numRuns * 1000,
    );

    test.each(Object.entries(CORNERS))('loads %s', async (_name, source) => {
      await expectExact(source);
    });

    test('reads the selected column and the key, in one statement with no join', async (context) => {
      if (!store.takeStatements) context.skip();
      const { sql, statements } = await expectExact('{ posts(take: 2) { title } }');
      expect(statements).toHaveLength(1);
      expect(statements[0]!.rows).toBe(2);
      expect(sql).toMatch(/\btitle\b/);
      expect(sql).not.toMatch(/join|author_id|body|\*/i);
    });

    test('does not multiply the rows of sibling to-many relations', async (context) => {
      if (!store.takeStatements || store.joinsLists) context.skip();
      // The post has 4 comments, 3 translations, 3 tags and 4 likes.
      const { statements } = await expectExact(`{ posts(take: 1) {
        comments { id } translations { locale } tags { id } likedBy { id }
      } }`);
      expect(Math.max(...statements.map(({ rows }) => rows))).toBeLessThanOrEqual(4);
    });

    test('says to use batch for a relation that takes arguments and has no resolver', async () => {
      const User = { ...resolvers.User, comments: {} };
      const schema = makeExecutableSchema({ typeDefs, resolvers: { ...resolvers, User } });
      const { errors } = await runOn(store, project, '{ users { comments { id } } }', schema);
      expect(errors?.[0]?.message).toMatch(/^User\.comments is a relation .* with batch\(\)/);
    });

    test('loads ten relations deep', async (context) => {
      if (store.hasLongAliases) context.skip();
      const path = `author ${'{ settings { user '.repeat(4)} { manager`;
      await expectExact(`{ posts(take: 1) { ${path} { firstName ${'} '.repeat(10)} } }`);
    });

    test('stops at eleven relations', async () => {
      const source = `{ users { ${'manager { '.repeat(11)} id ${'} '.repeat(11)} } }`;
      const { errors } = await runOn(store, project, source);
      expect(errors?.[0]?.extensions.code).toBe('SELECTION_TOO_LARGE');
    });

    test.each([
      [{ fullName: { columns: ['frstName'] } }, /^User\.fullName: \w+ has no column "frstName"/],
      [{ fullName: { columns: ['boss.bio'] } }, /^User\.fullName: \w+ has no relation "boss"/],
      [{ fullName: { columns: ['posts.titel'] } }, /^User\.fullName: \w+ has no column "titel"/],
      [{ manager: { relation: 'boss' } }, /^User\.manager: \w+ has no relation "boss"\. .*reports/],
    ])('refuses %j at start-up', (fields, message) => {
      expect(() => projectorFor(store, { User: { fields } })).toThrow(message);
    });

    more?.({ expectExact });
  });
}
