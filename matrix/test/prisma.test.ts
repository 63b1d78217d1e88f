import { createProjector } from '../../packages/load/src/orms/prisma.js';
import { PrismaPg } from '@prisma/adapter-pg';
import { buildSchema, graphql } from 'graphql';
import { expect, test } from 'vitest';
import { infoOf } from '../../packages/load/test/support/server.js';
import { startPostgres } from '../../packages/load/test/support/postgres.js';
import { combine, FLAT_ADDRESS, JOIN_TABLES } from '../../packages/load/test/support/store.js';
import { describeProjector } from '../../packages/load/test/support/suite.js';
import { PrismaClient } from '#prisma/suite';

let prisma: PrismaClient;

const without = (object, name) =>
  Object.fromEntries(Object.entries(object).filter(([key]) => key !== name));

async function runWithCounts(selection: string) {
  const schema = buildSchema(`
    type Query { user: User }
    type User { _count: UserCount, posts: [Post], undeclared: String }
    type Post { _count: PostCount }
    type UserCount { posts: Int, reports: Int, comments: Int }
    type PostCount { comments: Int }`);
  let projection;
  const user = (_args, _context, info) => {
    projection = createProjector(prisma).User(info);
    return prisma.user.findUnique({ ...projection, where: { id: 1 } });
  };
  const source = `{ user { ${selection} } }`;
  const { data, errors } = await graphql({ schema, source, rootValue: { user } });
  if (errors) throw errors[0];
  return { data: data.user, projection };
}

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

    test.each([
      [
        '_globalOmit',
        (client) => ({ ...without(client, '_globalOmit'), _omit: client._globalOmit }),
      ],
      ['_globalOmit', (client) => ({ ...client, _globalOmit: { user: ['passwordHash'] } })],
      ['_globalOmit', (client) => ({ ...client, _globalOmit: { User: { passwordHash: true } } })],
      ['_globalOmit', (client) => ({ ...client, _globalOmit: new Map() })],
      ['_extensions', (client) => ({ ...client, _extensions: {} })],
      ['_engineConfig', (client) => without(client, '_engineConfig')],
      [
        '_engineConfig',
        (client) => ({ ...client, _engineConfig: { inlineSchema: btoa('model') } }),
      ],
      ['_runtimeDataModel', (client) => ({ ...client, _runtimeDataModel: { models: [] } })],
      [
        '_runtimeDataModel',
        (client) => ({ ...client, _runtimeDataModel: { models: { User: {} } } }),
      ],
    ])('refuses a client whose %s has another shape (%#)', (field, change) => {
      const { _runtimeDataModel, _engineConfig, _globalOmit, _extensions, _clientVersion } = prisma;
      const copy = { _runtimeDataModel, _engineConfig, _globalOmit, _extensions, _clientVersion };
      expect(() => createProjector(copy)).not.toThrow();
      expect(() => createProjector(change(copy))).toThrow(
        `cannot read the ${field} of this Prisma client (version ${_clientVersion})`,
      );
    });

    test('takes a transaction’s client, and hides what it omits', () =>
      prisma.$transaction(async (transaction) => {
        const { select } = createProjector(transaction).User(
          infoOf('{ users { signature } }', 'users'),
        );
        expect(Object.keys(select)).toContain('bio');
        expect(Object.keys(select)).not.toContain('passwordHash');
      }));

    test('loads the selected counts of a _count field, at any depth', async () => {
      const { data, projection } = await runWithCounts(
        '_count { posts } more: _count { reports } posts { _count { comments } }',
      );
      expect(data).toEqual({
        _count: { posts: 1 },
        more: { reports: 2 },
        posts: [{ _count: { comments: 1 } }],
      });
      expect(projection.select._count).toEqual({ select: { posts: true, reports: true } });
    });

    test('answers a _count field of which no count is selected', async () => {
      const { data } = await runWithCounts('_count { __typename }');
      expect(data).toEqual({ _count: { __typename: 'UserCount' } });
    });

    test('counts nothing for a field that loads every column', async () => {
      const { projection } = await runWithCounts('undeclared');
      expect(projection.select).toHaveProperty('bio');
      expect(projection.select).not.toHaveProperty('_count');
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
