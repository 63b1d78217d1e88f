import { DataSource, In } from 'typeorm';
import { expect, test } from 'vitest';
import { checkProjector } from '../src/index.js';
import { createProjector } from '../src/orms/typeorm.js';
import { startPostgres } from './support/postgres.js';
import { infoOf, schema } from './support/server.js';
import { describeProjector } from './support/suite.js';
import * as exported from './support/typeorm-entities.js';

const entities = Object.values(exported);
let dataSource: DataSource;

describeProjector(
  'TypeORM',
  async () => {
    const { url, takeStatements, stop } = await startPostgres();
    dataSource = new DataSource({ type: 'postgres', url, poolSize: 1, entities });
    await dataSource.initialize();
    return {
      mapping: {},
      createProjector: (mapping, options) => createProjector(dataSource, mapping, options),
      find: (type, projection, { ids, authorIds, take }) =>
        dataSource.getRepository(type).find({
          ...projection,
          where: ids ? { id: In(ids) } : authorIds && { author: { id: In(authorIds) } },
          order: type === 'Translation' ? { postId: 'asc', locale: 'asc' } : { id: 'asc' },
          take,
        }),
      takeStatements,
      joinsLists: true,
      close: () => dataSource.destroy().then(stop),
    };
  },
  ({ expectExact }) => {
    test('gives only select and relations', () => {
      const info = infoOf('{ users { bio manager { id } reports { reports { id } } } }', 'users');
      expect(createProjector(dataSource).User(info)).toEqual({
        select: {
          id: true,
          bio: true,
          manager: { id: true },
          reports: { id: true, reports: { id: true } },
        },
        relations: { manager: true, reports: { reports: true } },
      });
    });

    test('reads only the selected columns of an embedded object', async () => {
      const { sql } = await expectExact('{ users { address { city } } }');
      expect(sql).not.toMatch('address_street');
    });

    test('loads an eager relation and a @RelationId for an undeclared field', async () => {
      const options = createProjector(dataSource).Post(infoOf('{ posts { byline } }', 'posts'));
      const post = await dataSource.manager.findOneOrFail(exported.Post, {
        ...options,
        where: { id: 1 },
      });
      expect(post.author).toMatchObject({ lastName: 'Last4', managerId: 1 });
      expect(post.author.passwordHash).toBeUndefined();
    });

    test('orders and takes by a column that the caller adds', async () => {
      const info = infoOf('{ users { posts { id } } }', 'users');
      const options = createProjector(dataSource).User(info, { columns: ['lastName'] });
      const order = { lastName: 'asc' } as const;
      const users = await dataSource.manager.find(exported.User, { ...options, order, take: 2 });
      expect(users.map(({ id }) => id)).toEqual([5, 4]);
    });

    test('takes in the entity’s default order', async () => {
      const info = infoOf('{ posts { tags { posts { id } } } }', 'posts.tags');
      const options = { ...createProjector(dataSource).Tag(info), take: 2 };
      const tags = await dataSource.manager.find(exported.Tag, options);
      const whole = await dataSource.manager.find(exported.Tag, { take: 2 });
      expect(tags.map(({ id }) => id)).toEqual(whole.map(({ id }) => id));
    });

    test('builds each row as its own subclass', async () => {
      const project = createProjector(dataSource, { Attachment: { key: 'url' } });
      const rows = await dataSource.manager.find(exported.Attachment, {
        ...project.Attachment(undefined),
        order: { id: 'asc' },
        take: 2,
      });
      expect(rows.map((row) => row.constructor)).toEqual([exported.Image, exported.Video]);
    });

    test('waits for a data source that is not initialized yet', () => {
      const late = Object.assign(Object.create(dataSource), { entityMetadatas: [] });
      const project = createProjector(late, { User: { key: 'bio' } });
      const mistaken = createProjector(late, { User: { key: 'boi' } });
      expect(() => project.User(undefined)).toThrow('await dataSource.initialize()');

      late.entityMetadatas = dataSource.entityMetadatas;
      expect(project.User(undefined).select).toEqual({ id: true, bio: true });
      expect(() => checkProjector(mistaken, schema)).toThrow('User has no column "boi"');
    });

    test('refuses what is no data source', () => {
      expect(() => createProjector(dataSource.manager)).toThrow("takes TypeORM's DataSource");
    });
  },
);
