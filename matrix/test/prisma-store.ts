import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { createLoader, createProjector } from '../../packages/load/src/orms/prisma.js';
import { openDatabase, watchPostgres } from '../../packages/load/test/loader/support/database.js';
import type { LoaderStore } from '../../packages/load/test/loader/support/store.js';
import { PrismaClient } from '#prisma/loader';

export const MANY_TO_MANY = {
  explicit: { tags: 'postTags.tag', posts: 'postTags.post' },
  implicit: { tags: 'tags', posts: 'posts' },
};

class RollBack extends Error {}

export async function openPrisma(): Promise<LoaderStore & { prisma: PrismaClient }> {
  // Prisma's adapter has its own copy of node-postgres, which is the one that this folder imports.
  const database = watchPostgres(await openDatabase(), pg);
  await database.run('create view "_PostToTag" as select post_id "A", tag_id "B" from post_tags');
  const prisma = new PrismaClient({
    adapter: new PrismaPg({ connectionString: database.url, max: database.poolSize }),
    omit: { user: { email: true } },
  });
  const find = (model, ids, options) =>
    prisma[model.toLowerCase()].findMany({ ...options, where: { id: { in: ids } } });
  return {
    database,
    prisma,
    createLoader: (mapping, options) => createLoader(prisma, mapping, options),
    createProjector: (mapping) => createProjector(prisma, mapping),
    modelName: (model) => model,
    manyToMany: MANY_TO_MANY.explicit,
    condition: (_model, condition) => (condition.length === 1 ? condition[0] : { OR: condition }),
    find,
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
