import { makeExecutableSchema } from '@graphql-tools/schema';
import { expect, onTestFinished, test, vi } from 'vitest';
import { blog, blogMapping, client, typeDefs, type Orm } from '../support/harness.js';

export const POOL_SIZE = 4;

const aliases = (count: number, field: string) =>
  `{ ${Array.from({ length: count }, (_, index) => `a${index}: ${field}`).join(' ')} }`;

/** What only a real server shows, on a pool of `POOL_SIZE` whose statements time out after two seconds. */
export function pool(orm: Orm) {
  const withShout = (text: string, options = {}) => {
    const shout = { sql: (users) => orm.expression(users, () => orm.verbatim(text)) };
    return blog(orm, { mapping: blogMapping({ User: { shout } }), options });
  };
  const ours = () => orm.statements.filter(({ text }) => text.includes('json_build_array'));

  test('a request runs its statements on at most half of the pool', async () => {
    const running = `(select count(*) from pg_stat_activity, pg_sleep(0.02) where datname = current_database() and state = 'active' and backend_type = 'client backend')`;
    const data = await withShout(running).data(aliases(10, 'users(limit: 1) { shout }'));
    const counts = Object.values(data).map(([user]) => Number(user.shout));
    expect(counts).toHaveLength(10);
    expect(Math.max(...counts)).toBeLessThanOrEqual(POOL_SIZE / 2);
  });

  test('after a timeout it starts no more, and other requests go on', async () => {
    const onDatabaseError = vi.fn();
    const server = withShout('pg_sleep(30)::text', { onDatabaseError });
    const { errors } = await server.run(aliases(16, 'users { shout }'));
    expect(errors[0].message).toMatch(
      /^The database took too long to answer Query.users:|another part of the request took too long/,
    );
    expect(errors[0].extensions).toEqual({ code: 'DATABASE_ERROR' });
    await vi.waitFor(() => expect(onDatabaseError).toHaveBeenCalledTimes(POOL_SIZE / 2), 10_000);
    await orm.script('select');
    expect(ours()).toHaveLength(POOL_SIZE / 2);
    expect((await server.data('{ users { id } }')).users).toHaveLength(3);
  });

  test('each field says why it failed', async () => {
    const user = (index) => `u${index}: user(id: 1) { shout posts(limit: ${index}) { id } }`;
    const { errors } = await withShout('pg_sleep(30)::text').run(`{ ${[1, 2, 3].map(user)} }`);
    expect(Object.fromEntries(errors.map(({ path, message }) => [path[0], message]))).toEqual({
      u1: 'The database took too long to answer Query.user: ask for less in one query, or try again.',
      u2: 'The database took too long to answer Query.user: ask for less in one query, or try again.',
      u3: 'This field was not loaded, because another part of the request took too long.',
    });
  });

  test('transactions that hold every connection do not wait behind statements that need one', async () => {
    const graph = orm.createGraph(blogMapping());
    async function posts(_parent, _args, _context, info) {
      let release;
      const released = new Promise((resolve) => (release = resolve));
      let open = 0;
      const inside = Array.from({ length: POOL_SIZE }, () =>
        orm.addPost('Held', async (id, options) => {
          open++;
          await released;
          return graph.many({ info, match: { id }, ...options });
        }),
      );
      await vi.waitFor(() => expect(open).toBe(POOL_SIZE), 10_000);
      const outside = Array.from({ length: 8 }, () => graph.many({ info, match: { id: 1 } }));
      release();
      return (await Promise.all([...inside, ...outside])).flat();
    }
    const schema = makeExecutableSchema({ typeDefs, resolvers: { Query: { posts } } });
    const data = await client(orm, schema).data('{ posts { title } }');
    expect(data.posts.map(({ title }) => title)).toEqual([
      ...Array(POOL_SIZE).fill('Held'),
      ...Array(8).fill('Alpha'),
    ]);
  });

  const TOKEN = '6f1e1d0c-3b1a-4c57-9a52-0e3f6a1b2c3d';

  test.each([
    ['mood', 'glad', false],
    ['mood', 'glad', true],
    ['uuid', TOKEN, false],
    ['uuid', TOKEN, true],
  ])(
    'prepared statements outlive a change from text to %s (%s, in transactions: %s)',
    async (type, name, isInside) => {
      await orm.script(`update assets set name = '${name}'`);
      onTestFinished(() =>
        orm.script('alter table assets alter name type text').then(() => undefined),
      );
      const mapping = { User: { table: 'assets', fields: { id: true, name: true } } };
      const graph = orm.createGraph(mapping, { prepare: true });
      const users = (_parent, { limit }, _context, info) => {
        const load = (options) => graph.many({ info, limit, match: { name }, ...options });
        return isInside ? orm.addPost('Unused', (_id, options) => load(options)) : load({});
      };
      const server = client(
        orm,
        makeExecutableSchema({ typeDefs, resolvers: { Query: { users } } }),
      );
      /** Three statements, five times each. */
      const failures = async () => {
        let count = 0;
        for (let run = 0; run < 15; run++) {
          const { data, errors } = await server.run(`{ users(limit: ${1 + (run % 3)}) { name } }`);
          if (errors) count++;
          else expect(data.users[0]).toEqual({ name });
        }
        return count;
      };
      // The last test's clean-up was a migration too, back to text.
      expect(await failures()).toBeLessThanOrEqual(isInside ? 3 : 0);
      expect(await failures()).toBe(0);
      await orm.script(`alter table assets alter name type ${type} using name::${type}`);
      expect(await failures()).toBe(isInside ? 1 : 0);
    },
  );
}
