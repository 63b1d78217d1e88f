import { CamelCasePlugin, expressionBuilder } from 'kysely';
import type { Kysely } from 'kysely';
import { createLoader, readTables } from '../../../src/orms/kysely.js';
import type { Untyped } from '../../support/data.js';
import { FOREIGN_KEYS } from '../drizzle/tables.js';
import { DATA } from '../support/data.js';
import { openDatabase } from '../support/database.js';
import type { Feature, LoaderStore, ModelName } from '../support/store.js';
import { connect } from './connect.js';

export const KYSELY_LACKS: Feature[] = [
  'hidden columns',
  'object conditions',
  'soft delete',
  // SQLite stores a decimal as a double.
  ...(process.env['TEST_DIALECT'] === 'sqlite' ? (['decimals'] as const) : []),
];

const KEYS: Untyped = {
  profiles: 'userId',
  postTags: ['postId', 'tagId'],
  translations: ['postId', 'locale'],
  days: 'start',
};

export const modelName = (model: ModelName) => `${model.charAt(0).toLowerCase()}${model.slice(1)}s`;

export function readSuiteTables(db: Kysely<Untyped>): Promise<Untyped> {
  const declared: Untyped = {};
  for (const name of Object.keys(DATA)) declared[name] = { key: KEYS[name], relations: {} };
  for (const [own, name, from, other, inverse, to] of FOREIGN_KEYS) {
    declared[own].relations[name] = { one: other, from, to };
    const kind = inverse === 'profile' ? 'one' : 'many';
    declared[other].relations[inverse] = { [kind]: own, from: to, to: from };
  }
  return readTables(db, declared);
}

export async function openKysely(): Promise<LoaderStore & { db: Kysely<Untyped> }> {
  const database = await openDatabase();
  const db = connect(database, [new CamelCasePlugin()]);
  const tables = await readSuiteTables(db);
  const eb: Untyped = expressionBuilder();
  const findWhere = (model: ModelName, condition: Untyped): Promise<Untyped[]> =>
    db.selectFrom(modelName(model)).selectAll().where(condition).execute();
  const find = (model: ModelName, ids: number[]) => findWhere(model, eb('id', 'in', ids));
  return {
    database,
    db,
    modelName,
    manyToMany: { tags: 'postTags.tag', posts: 'postTags.post' },
    inlines: database.dialect === 'postgres',
    createLoader: (mapping, options) => createLoader(tables, mapping, options),
    // Kysely has no projector, so where the suite asks for one, it gets whole rows.
    createProjector: () => ({ User() {}, Post() {}, Asset() {} }),
    condition(_model, condition) {
      const matches = (values: Untyped) =>
        Object.entries(values).map(([name, value]) => eb(name, '=', value));
      return eb.or(condition.map((values) => eb.and(matches(values))));
    },
    find,
    findWhere,
    async findUsersWithPosts(ids) {
      const [users, posts] = [await find('User', ids), await findWhere('Post', eb.lit(true))];
      for (const user of users) {
        const own = posts.filter((post) => post.authorId === user.id);
        user.posts = own.map((post) => ({ ...post, author: user }));
      }
      return users;
    },
    async withRenamedUser(firstName, use) {
      const transaction = await db.startTransaction().execute();
      try {
        await transaction.updateTable('users').set({ firstName }).where('id', '=', 1).execute();
        await use(transaction);
      } finally {
        await transaction.rollback().execute();
      }
    },
    close: () => db.destroy().then(database.close),
  };
}
