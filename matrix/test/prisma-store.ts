import { createLoader, createProjector } from '../../packages/load/src/orms/prisma.js';
import { openDatabase } from '../../packages/load/test/loader/support/database.js';
import type { Feature, LoaderStore } from '../../packages/load/test/loader/support/store.js';
import { PrismaClient } from '#prisma/loader';
import { connect } from './prisma-drivers.js';

export const MANY_TO_MANY = {
  explicit: { tags: 'postTags.tag', posts: 'postTags.post' },
  implicit: { tags: 'tags', posts: 'posts' },
};

const RUN = process.env['MATRIX_RUN']!;
export const HAS_JOINS = RUN.includes('relationJoins');

export const LACKS: Feature[] = [
  'soft delete',
  'order by a filtered count',
  'order by an aggregate',
  ...(HAS_JOINS ? [] : (['limit for each parent'] as const)),
  ...(RUN.includes('sqlite') ? (['decimals'] as const) : []),
  ...(/sqlite|mysql/.test(RUN) ? (['microseconds'] as const) : []),
];

class RollBack extends Error {}

const TO_MILLISECONDS = {
  mariadb: 'update posts set created_at = substr(created_at, 1, 23)',
  // Prisma needs every time in one format, and in a column that is declared `datetime`.
  sqlite: `
    alter table posts rename column created_at to created_text;
    alter table posts add column created_at datetime;
    update posts set created_at = unixepoch(substr(created_text, 1, 19)) * 1000 + substr(created_text, 21, 3);
    alter table posts drop column created_text;
    alter table days rename to numbered_days;
    create table days (start datetime primary key, label text not null);
    insert into days select * from numbered_days;
    alter table events rename column day_start to day_number;
    alter table events add column day_start datetime;
    update events set day_start = day_number;
    alter table events drop column day_number`,
};

/** Only on PostgreSQL does the loader compare microseconds. */
async function keepMilliseconds(database) {
  await database.run(TO_MILLISECONDS[database.dialect]);
  const { insert } = database;
  const convert = (row) => ({ ...row, createdAt: new Date(row.createdAt) });
  database.insert = (table, rows) => insert(table, table === 'posts' ? rows.map(convert) : rows);
}

export async function openPrisma(): Promise<LoaderStore & { prisma: PrismaClient }> {
  const database = await openDatabase();
  const view = 'create view "_PostToTag" as select post_id "A", tag_id "B" from post_tags';
  await database.run(database.dialect === 'postgres' ? view : view.replaceAll('"', ''));
  if (database.dialect !== 'postgres') await keepMilliseconds(database);
  const prisma = new PrismaClient({
    adapter: await connect(database),
    omit: { user: { email: true } },
  });
  const delegateOf = (model) => prisma[model[0].toLowerCase() + model.slice(1)];
  const find = (model, ids, options) =>
    delegateOf(model).findMany({ ...options, where: { id: { in: ids } } });
  return {
    database,
    prisma,
    createLoader: (mapping, options) => createLoader(prisma, mapping, options),
    createProjector: (mapping) => createProjector(prisma, mapping),
    modelName: (model) => model,
    manyToMany: MANY_TO_MANY.explicit,
    condition: (_model, condition) => (condition.length === 1 ? condition[0] : { OR: condition }),
    find,
    findWhere: (model, where) => delegateOf(model).findMany({ where }),
    findUsersWithPosts: (ids) =>
      find('User', ids, {
        include: { posts: { include: { author: true }, orderBy: { id: 'asc' } } },
      }),
    withRenamedUser: (firstName, use) =>
      prisma
        .$transaction(
          async (transaction) => {
            await transaction.user.update({ where: { id: 1 }, data: { firstName } });
            await use(transaction);
            throw new RollBack();
          },
          { timeout: 60_000 },
        )
        .catch((error) => (error instanceof RollBack ? undefined : Promise.reject(error))),
    close: () => prisma.$disconnect().then(database.close),
  };
}
