import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { fixture } from '../support/database.js';
import { blog, blogMapping, ids, type Orm } from '../support/harness.js';

const SOURCE = `query ($cursor: String, $order: [String!] = ["createdAt"]) {
  postPage(take: 2, order: $order, cursor: $cursor) { cursor nodes { id } }
}`;

/** Clients may hold cursors like this one, so it must open in every release: never change it. */
const STORED = '1.83a08f97.WyIyMDIwLTEwLTAxVDAwOjAwOjAwLjAwMDAwMSswMDowMCIsIjEiXQ.232ce666';

/** Cursors that release 0.1.0 wrote, each with the row that follows it. Never regenerate them. */
const RELEASED = JSON.parse(fixture('cursors-format-1.json'));

const checksum = (text: string) => crc32(text).toString(16).padStart(8, '0');

/** A cursor made as reference.md describes it. */
function made(position: unknown, version = 1) {
  const encoded = Buffer.from(JSON.stringify(position)).toString('base64url');
  const body = `${version}.${checksum('["posts","createdAt","id"]')}.${encoded}`;
  return `${body}.${checksum(body)}`;
}

export function cursors(orm: Orm) {
  test('writes and reads version 1', async () => {
    const server = blog(orm);
    expect((await server.data(SOURCE)).postPage.cursor).toBe(STORED);
    expect(made(['2020-10-01T00:00:00.000001+00:00', '1'])).toBe(STORED);
    expect(ids((await server.data(SOURCE, { cursor: STORED })).postPage.nodes)).toEqual([2, 3]);
  });

  test('pages on from every cursor of the first release', async () => {
    const computed = (raw) => ({ sql: (posts) => orm.expression(posts, raw) });
    const headline = computed((sql, column) => sql`${column('score')} / 3.0::float8`);
    const excerpt = computed((sql, column) => sql`${column('score')} > 4`);
    const server = blog(orm, { mapping: blogMapping({ Post: { headline, excerpt } }) });
    expect(RELEASED).toHaveLength(36);
    for (const { field, order, fields, next } of RELEASED) {
      const args = order ? `order: ${JSON.stringify(order)}, take: 1` : 'take: 1';
      for (const [cursor, row] of Object.entries(next)) {
        const { page } = await server.data(
          `{ page: ${field}(${args}, cursor: "${cursor}") { nodes { ${fields} } } }`,
        );
        expect(Object.values(page.nodes[0]).join(' '), `${field} ${args}`).toBe(row);
      }
    }
  });

  test('goes on from a row that has since been deleted', async () => {
    await orm.script('delete from posts where id = 1');
    expect(ids((await blog(orm).data(SOURCE, { cursor: STORED })).postPage.nodes)).toEqual([2, 3]);
  });

  test('notices any changed or lost character', async () => {
    const server = blog(orm);
    const damaged = [...STORED].flatMap((character, at) => [
      STORED.slice(0, at),
      STORED.slice(0, at) + (character === 'a' ? 'b' : 'a') + STORED.slice(at + 1),
    ]);
    for (const cursor of [...damaged, made(['x']), made([1, 2]), made({})]) {
      const error = await server.error(SOURCE, { cursor });
      expect(error.message).toBe(
        'The cursor in the argument cursor of Query.postPage is damaged: start again from the first page.',
      );
      expect(error.extensions).toEqual({ code: 'BAD_USER_INPUT' });
    }
  });

  test.each([
    [{ cursor: STORED, order: ['-createdAt'] }, 'belongs to another list or ordering'],
    [{ cursor: made([null, '1'], 2) }, 'is in a format that this server does not know'],
    [
      { cursor: made(["' or true --", '1']) },
      'The cause may be the cursor in the argument cursor of Query.postPage, or data on the server.',
    ],
  ])('refuses %j', async (variables, message) => {
    const error = await blog(orm).error(SOURCE, variables);
    expect(error.message).toContain(message);
    expect(error.extensions).toEqual({ code: 'BAD_USER_INPUT' });
  });

  test.each([
    'id',
    'big',
    'price',
    'ratio',
    '-ratio',
    'day',
    '-day',
    'at',
    'localAt',
    'token',
    'mood',
    'flag',
    'bytes',
  ])('a valid cursor over %s is not blamed for a bad row', async (order) => {
    await orm.script(`
        delete from lab.samples where id = 3;
        update lab.samples set day = '0044-03-15 BC', at = '-infinity' where id = 2;
      `);
    const sql = (samples) =>
      orm.expression(samples, (sql, column) => sql`${column('token')}::text::int`);
    const Sample = { table: 'samples', fields: 'all', overrides: { data: { sql } } };
    const server = blog(orm, { mapping: { ...blogMapping(), Sample } });
    const page = `samplePage(take: 1, order: ["${order}"]`;
    const { cursor } = (await server.data(`{ ${page}) { cursor } }`)).samplePage;
    const error = await server.error(`{ ${page}, cursor: "${cursor}") { nodes { data } } }`);
    expect(error.extensions).toEqual({ code: 'DATABASE_ERROR' });
  });
}
