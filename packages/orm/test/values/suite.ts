import { makeExecutableSchema } from '@graphql-tools/schema';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { DRIVER, IS_FULL_RUN } from '../support/database.js';
import { client, ids, type Orm } from '../support/harness.js';
import { NAMES } from './columns.js';

interface Subject extends Pick<Orm, 'createGraph' | 'expression' | 'script' | 'statements'> {
  /** One column of every row, as the ORM's own query gives it. */
  read(name: string): Promise<unknown[]>;
  /** Columns that the ORM's own query cannot read unless `DateStyle` is ISO. */
  needsIsoDates?: string[];
}

const SETTINGS = [
  "timezone = 'UTC'",
  "timezone = 'Asia/Kolkata'; set datestyle = 'SQL, DMY'",
  'extra_float_digits = 0',
  'extra_float_digits = -10',
  "bytea_output = 'escape'",
  "intervalstyle = 'iso_8601'",
];

const except = (...names: string[]) => NAMES.filter((name) => !names.includes(name));

const typeDefs = `
  scalar Raw
  type Query {
    things(match: Raw, filter: Raw): [Thing!]!
    thing(match: Raw): Thing
    page(order: String!, take: Int, cursor: String): Page!
  }
  type Page { nodes: [Thing!]! cursor: String }
  type Thing { id: Int! computed: Raw ${NAMES.map((name) => `${name}: Raw`).join(' ')} }
`;

export function serveThings(orm: Subject, computed?) {
  const overrides = computed ? { computed: { sql: computed } } : {};
  const graph = orm.createGraph({ Thing: { table: 'things', fields: 'all', overrides } });
  const Query = {
    things: (_parent, { match }, _context, info) => graph.many({ info, match, filter: true }),
    thing: (_parent, { match }, _context, info) => graph.one({ info, match }),
    page: (_parent, { order }, _context, info) => graph.page({ info, orderBy: [order] }),
  };
  const server = client(orm, makeExecutableSchema({ typeDefs, resolvers: { Query } }));
  return {
    ...server,
    read: async (name: string) =>
      (await server.data(`{ things { ${name} } }`)).things.map((thing) => thing[name]),
    matching: async (match: object) =>
      ids(
        (await server.data('query ($match: Raw) { things(match: $match) { id } }', { match }))
          .things,
      ),
    /** The ids on pages of one row. It stops after a page more than there are rows. */
    async walk(order: string) {
      const source = `query ($cursor: String) { page(order: "${order}", take: 1, cursor: $cursor) { cursor nodes { id } } }`;
      const seen = [];
      let page;
      do {
        ({ page } = await server.data(source, { cursor: page?.cursor }));
        seen.push(...ids(page.nodes));
      } while (page.cursor && seen.length < 4);
      return seen;
    },
  };
}

/** Each column's result by its name, so that a failure shows all that differ. */
async function byColumn(names: string[], result: (name: string) => unknown) {
  const results = {};
  for (const name of names) {
    results[name] = await result(name);
  }
  return results;
}

export function valuesSuite(orm: Subject) {
  const things = serveThings(orm);
  afterEach(async () => {
    vi.unstubAllEnvs();
    await orm.script("reset all; set timezone = 'UTC'");
  });

  describe.each(IS_FULL_RUN ? SETTINGS : SETTINGS.slice(0, 1))('with %s', (setting) => {
    test('each type is read as the ORM reads it', async () => {
      await orm.script(`set ${setting}`);
      // Some drivers misread these under the setting. Bytes have a test of their own.
      const misread = { bytea_output: ['bytes', 'blob'], intervalstyle: ['span'] };
      if (setting.includes('datestyle')) misread.timezone = orm.needsIsoDates;
      const names = except(...(misread[setting.split(' ')[0]] ?? []));
      // The ORM goes first: postgres.js 4 learns the user's array types when it first meets one.
      const expected = await byColumn(names, orm.read);
      expect(await byColumn(names, things.read)).toEqual(expected);
    });

    test('pages in the order of each type give each row once', async () => {
      await orm.script(`set ${setting}`);
      const names = except('data', 'spot', 'markup', 'words', 'truths', 'flags', 'labels');
      const walked = await byColumn(names, async (name) => (await things.walk(name)).sort());
      expect(walked).toEqual(await byColumn(names, () => [1, 2, 3]));
    });

    test.each([
      ['float', (sql, column) => sql`${column('id')} / 3.0::float8`],
      ['real', (sql, column) => sql`(${column('id')} / 3.0)::real`],
      ['boolean', (sql, column) => sql`${column('id')} > 1`],
      [
        'time',
        (sql, column) => sql`'2020-10-01Z'::timestamptz + ${column('id')} * interval '1 us'`,
      ],
      ['array', (sql, column) => sql`array[${column('id')}, 0]`],
    ])('so do pages in the order of an untyped %s', async (type, raw) => {
      await orm.script(`set ${setting}`);
      const server = serveThings(orm, (table) => orm.expression(table, raw));
      expect(await server.walk('computed')).toEqual([1, 2, 3]);
      expect(await server.walk('-computed')).toEqual(type === 'boolean' ? [2, 3, 1] : [3, 2, 1]);
    });
  });

  test('bytes are read under either bytea_output', async () => {
    await orm.script("set bytea_output = 'escape'");
    const bytes = [Buffer.from([0, 0x5c, 0x78, 0xff, 0x41]), Buffer.alloc(0), null];
    expect(await byColumn(['bytes', 'blob'], things.read)).toEqual({ bytes, blob: bytes });
  });

  test.each(['UTC', 'America/New_York', 'Asia/Kolkata'])(
    'in the time zone %s, a row is found by each value that was read from it',
    async (zone) => {
      vi.stubEnv('TZ', zone);
      const names = except('spot', 'markup', 'span');
      const found = await byColumn(names, async (name) => {
        const [first, second] = await things.read(name);
        const isList = ['words', 'truths', 'flags', 'labels'].includes(name);
        return [
          await things.matching({ [name]: first }),
          await things.matching(isList ? { [name]: second } : { [`${name}__in`]: [second] }),
        ];
      });
      expect(found).toEqual(await byColumn(names, () => [[1], [2]]));

      const together = await byColumn(names, async (name) => {
        const [first, second] = await things.read(name);
        const source =
          'query ($a: Raw, $b: Raw) { a: thing(match: $a) { id } b: thing(match: $b) { id } }';
        const { a, b } = await things.data(source, { a: { [name]: first }, b: { [name]: second } });
        return [[a.id], [b.id]];
      });
      expect(together).toEqual(found);

      const [local] = JSON.parse(JSON.stringify(await things.read('local')));
      expect(await things.matching({ local })).toEqual([1]);
      expect(await things.matching({ local: '2020-10-01T12:00:00.123' })).toEqual([1]);
    },
  );

  const refusal = async (server, source: string) => {
    const error = await server.error(source);
    expect(error.extensions).toEqual({ code: 'BAD_USER_INPUT' });
    return error.message;
  };

  test.each(['spot', 'markup'])('%s has no comparison, and is refused by name', async (name) => {
    for (const filter of [`${name}: "1"`, `${name}__gt: "1"`, `${name}__notIn: ["1"]`]) {
      expect(await refusal(things, `{ things(filter: { ${filter} }) { id } }`)).toMatch(
        new RegExp(`"${name}\\w*" of Thing cannot be used on its field, which cannot be compared`),
      );
    }
    expect(await refusal(things, `{ page(order: "${name}") { cursor } }`)).toBe(
      `Thing cannot be sorted by "${name}".`,
    );
    expect(await things.matching({ [`${name}__not`]: null })).toEqual([1, 2]);
  });

  test.each([
    (sql) => sql`point(1, 2)`,
    (sql, column) => sql`array[${column('markup')}]`,
    (sql, column) => sql`to_json(${column('id')})`,
  ])('an expression that only the database knows it cannot compare is named (%#)', async (raw) => {
    const server = serveThings(orm, (table) => orm.expression(table, raw));
    expect(await refusal(server, '{ page(order: "-computed") { cursor } }')).toContain(
      'The cause may be the ordering of Thing by "computed".',
    );
    expect(await refusal(server, '{ things(filter: { computed: "{a}" }) { id } }')).toContain(
      'The cause may be the filter "computed" of Thing',
    );
  });

  test('a list may hold integers that are too wide for its column', async () => {
    expect(await things.matching({ small__in: [1, 2 ** 15, 2 ** 40] })).toEqual([2]);
    expect(await things.matching({ small__in: [-(2 ** 15), null] })).toEqual([1, 3]);
    expect(await things.matching({ whole__in: [2 ** 31 - 1, 2 ** 31] })).toEqual([1]);
  });

  // EXPLAIN takes the logged values as they are, and postgres.js would convert them.
  test.runIf(DRIVER === 'node-postgres').each([
    [{ whole__in: [1, 2] }, "whole = ANY ('{1,2}'::integer[])"],
    [{ small__in: [1, 2] }, "small = ANY ('{1,2}'::smallint[])"],
    [{ price__in: [1, 2] }, "price = ANY ('{1,2}'::numeric[])"],
    [{ zoned__gt: '2020-10-01' }, "zoned > '2020-10-01 00:00:00+00'::timestamp with time zone"],
    [{ day: '2020-10-01' }, "day = '2020-10-01'::date"],
    [{ clock__lt: '12:00' }, "clock < '12:00:00'::time without time zone"],
  ])('the planner sees %j as a constant of its own type', async (match, condition) => {
    await things.matching(match);
    const [{ text, values }] = orm.statements;
    const literals = values.map((value) => `$$${value}$$`);
    const plan = await orm.script(
      `prepare shown as ${text}; explain execute shown(${literals}); deallocate shown`,
    );
    expect(JSON.stringify(plan)).toContain(`Filter: (${condition})`);
  });
}
