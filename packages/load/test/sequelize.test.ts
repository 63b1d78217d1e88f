import { Sequelize } from 'sequelize';
import { expect, test } from 'vitest';
import { createProjector } from '../src/orms/sequelize.js';
import { startPostgres } from './support/postgres.js';
import { defineModels } from './support/sequelize-models.js';
import { infoOf } from './support/server.js';
import { FLAT_ADDRESS } from './support/store.js';
import { describeProjector } from './support/suite.js';

let sequelize: Sequelize;

describeProjector(
  'Sequelize',
  async () => {
    const { url, takeStatements, stop } = await startPostgres();
    sequelize = new Sequelize(url, { pool: { max: 1, acquire: 20_000 }, logging: false });
    defineModels(sequelize);
    return {
      mapping: FLAT_ADDRESS,
      createProjector: (mapping, options) => createProjector(sequelize, mapping, options),
      find: (type, projection, { ids, authorIds, take }) =>
        sequelize.model(type).findAll({
          ...projection,
          where: ids ? { id: ids } : authorIds && { authorId: authorIds },
          order: type === 'Translation' ? ['postId', 'locale'] : ['id'],
          limit: take,
        }),
      takeStatements,
      close: () => sequelize.close().then(stop),
    };
  },
  ({ expectExact }) => {
    test('starts a new statement before an alias grows too long for Postgres', async () => {
      const { statements } = await expectExact(`{ attachments { ... on Image { photographer {
        manager { settings { user { settings { user { settings { user { fullName posts { id } } } } } } } }
      } } } }`);
      expect(statements).toHaveLength(3);
    });

    // With a pool of one, a statement outside the transaction would never get a connection.
    test('keeps every statement in the caller’s transaction', async () => {
      const info = infoOf('{ posts { tags { id } likedBy { id } comments { id } } }', 'posts');
      const post = await sequelize.transaction((transaction) =>
        sequelize
          .model('Post')
          .findByPk(1, { ...createProjector(sequelize).Post(info), transaction }),
      );
      expect([post.tags.length, post.likedBy.length, post.comments.length]).toEqual([3, 4, 4]);
    });

    test('orders and limits by a column that is not selected', async () => {
      const info = infoOf('{ posts { tags { name } author { id } } }', 'posts');
      const options = { ...createProjector(sequelize).Post(info), order: [['title', 'DESC']] };
      const posts = await sequelize.model('Post').findAll({ ...options, limit: 2 });
      expect(posts.map(({ id, tags }) => [id, tags.length])).toEqual([
        [5, 0],
        [4, 1],
      ]);
    });

    test('gives an undeclared field the row of the join table', async () => {
      const info = infoOf('{ posts { likedBy { signature } } }', 'posts');
      const post = await sequelize.model('Post').findByPk(3, createProjector(sequelize).Post(info));
      expect(post.likedBy.map(({ Like }) => Like.postId)).toEqual([3, 3]);
    });

    test('loads what a virtual attribute reads', async () => {
      const project = createProjector(sequelize, { User: { key: 'initial' } });
      const user = await sequelize.model('User').findByPk(1, project.User(undefined));
      expect(user.initial).toBe('F');
    });

    test('keeps a parent whose related row a default scope excludes', async () => {
      const Settings = sequelize.model('Settings');
      Settings.addScope('defaultScope', { where: { theme: 'theme1' } }, { override: true });
      const info = infoOf('{ users { settings { theme } } }', 'users');
      const options = { ...createProjector(sequelize).User(info), order: ['id'], limit: 3 };
      const users = await sequelize.model('User').findAll(options);
      Settings.addScope('defaultScope', {}, { override: true });
      expect(users.map((user) => user.settings?.theme)).toEqual([undefined, 'theme1', undefined]);
    });

    test('sees an association that is defined after the projector', () => {
      const project = createProjector(sequelize);
      const Post = sequelize.model('Post');
      Post.belongsTo(sequelize.model('User'), { as: 'writer', foreignKey: 'authorId' });
      expect(project.Post(infoOf('{ posts { writer { bio } } }', 'posts'))).toMatchObject({
        attributes: ['id', 'authorId'],
        include: [{ as: 'writer', attributes: ['id', 'bio'] }],
      });
    });

    test('refuses what is no Sequelize instance', () => {
      expect(() => createProjector(sequelize.models)).toThrow('takes the Sequelize instance');
    });
  },
);
