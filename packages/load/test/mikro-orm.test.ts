import { MikroORM } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { createProjector } from '../src/orms/mikro-orm.js';
import * as exported from './support/mikro-orm-entities.js';
import { startPostgres } from './support/postgres.js';
import { infoOf } from './support/server.js';
import { describeProjector } from './support/suite.js';

let orm: MikroORM;

describeProjector(
  'MikroORM',
  async () => {
    const { url, takeStatements, stop } = await startPostgres();
    orm = await MikroORM.init({
      clientUrl: url,
      pool: { min: 0, max: 1 },
      entities: Object.values(exported),
    });
    return {
      mapping: {},
      createProjector: (mapping, options) => createProjector(orm, mapping, options),
      // One entity manager serves all the resolvers of a request.
      createSession: () => orm.em.fork(),
      find: (type, projection, { ids, authorIds, take }, em) =>
        em.find(type, ids ? { id: ids } : authorIds ? { author: authorIds } : {}, {
          ...projection,
          orderBy: type === 'Translation' ? { post: 'asc', locale: 'asc' } : { id: 'asc' },
          limit: take,
        }),
      takeStatements,
      close: () => orm.close().then(stop),
    };
  },
  ({ expectExact }) => {
    test('reads only the selected columns of an embedded object', async () => {
      const { sql } = await expectExact('{ users { address { city } } }');
      expect(sql).not.toMatch('address_street');
    });

    test('leaves no half-loaded collection for the request’s other code', async () => {
      const em = orm.em.fork();
      const info = infoOf('{ posts { comments { id } } }', 'posts');
      await em.findOneOrFail(exported.Post, 1, createProjector(em).Post(info));
      const post = await em.findOneOrFail(exported.Post, 1, { populate: ['comments'] });
      expect(post.comments.map(({ text }) => text).sort()).toEqual([
        'Text 1',
        'Text 2',
        'Text 3',
        'Text 4',
      ]);
    });

    test('reads what the caller’s transaction has flushed', async () => {
      const em = orm.em.fork();
      await em.begin();
      (await em.findOneOrFail(exported.Post, 1)).title = 'Changed';
      await em.flush();
      const info = infoOf('{ posts { title } }', 'posts');
      const post = await em.findOneOrFail(exported.Post, 1, createProjector(em).Post(info));
      await em.rollback();
      expect(post.title).toBe('Changed');
    });

    test('refuses what is neither the ORM nor an entity manager', () => {
      expect(() => createProjector(Promise.resolve(orm))).toThrow('what MikroORM.init() gives');
    });
  },
);
