import { createProjector } from '../../packages/load/src/projectors/prisma.js';
import { PrismaPg } from '@prisma/adapter-pg';
import { expect, test } from 'vitest';
import { infoOf } from '../../packages/load/test/support/server.js';
import { startPostgres } from '../../packages/load/test/support/postgres.js';
import { combine, FLAT_ADDRESS, JOIN_TABLES } from '../../packages/load/test/support/store.js';
import { describeProjector } from '../../packages/load/test/support/suite.js';
import { PrismaClient } from '#prisma/suite';

let prisma: PrismaClient;

describeProjector(
  'Prisma',
  async () => {
    const { url, takeStatements, stop } = await startPostgres();
    prisma = new PrismaClient({
      adapter: new PrismaPg({ connectionString: url, max: 1 }),
      omit: { user: { passwordHash: true } },
    });
    return {
      mapping: combine(FLAT_ADDRESS, JOIN_TABLES),
      createProjector: (mapping, options) => createProjector(prisma, mapping, options),
      find: (type, projection, { ids, authorIds, take }) =>
        prisma[type.toLowerCase()].findMany({
          ...projection,
          where: ids ? { id: { in: ids } } : authorIds && { authorId: { in: authorIds } },
          orderBy: type === 'Translation' ? [{ postId: 'asc' }, { locale: 'asc' }] : { id: 'asc' },
          take,
        }),
      takeStatements,
      close: () => prisma.$disconnect().then(stop),
    };
  },
  () => {
    test('reads primary keys from the schema’s text', () => {
      const project = createProjector(prisma);
      expect(project.User(undefined)).toEqual({ select: { id: true } });
      expect(project.Settings(undefined)).toEqual({ select: { userId: true } });
      expect(project.Translation(undefined)).toEqual({ select: { postId: true, locale: true } });
      expect(project.PostTag(undefined)).toEqual({ select: { postId: true, tagId: true } });
      expect(project.Like(undefined)).toEqual({ select: { postId: true, userId: true } });
    });

    test('without that text, takes id for the key and any column for a link', () => {
      const project = createProjector({ _runtimeDataModel: prisma._runtimeDataModel });
      expect(
        project.Comment(infoOf('{ users { comments { author { id } } } }', 'users.comments')),
      ).toEqual({
        select: { id: true, postId: true, authorId: true, text: true },
      });
    });

    test('selects the field of a result extension', async () => {
      const extended = prisma.$extends({
        result: {
          user: { signature: { needs: { bio: true }, compute: ({ bio }) => `${bio}!` } },
        },
      });
      const projection = createProjector(extended).User(infoOf('{ users { signature } }', 'users'));
      expect(projection).toEqual({ select: { id: true, signature: true } });
      const user = await extended.user.findUnique({ ...projection, where: { id: 1 } });
      expect(user.signature).toBe('Bio 1!');
    });

    test('refuses what is no client, and a model that does not exist', () => {
      expect(() => createProjector(PrismaClient)).toThrow('takes a Prisma client');
      expect(() => createProjector(prisma, { Image: {} })).toThrow(/no model "Image".*Attachment/);
    });
  },
);
