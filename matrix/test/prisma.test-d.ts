import type { PrismaClient } from '#prisma/suite';
import type { GraphQLResolveInfo } from 'graphql';
import { expectTypeOf, test } from 'vitest';
import { createProjector } from '../../packages/load/src/orms/prisma.js';
import type { Row } from '../../packages/load/src/orms/prisma.js';
import type { SelectedTypes } from '../../packages/load/test/support/generated/selections.js';

declare const prisma: PrismaClient;
declare const info: GraphQLResolveInfo;

type Types = SelectedTypes & { Author: SelectedTypes['User'] };
type UserRow = Row<typeof prisma, 'User'>;

const project = createProjector<SelectedTypes, typeof prisma>(prisma);

test('rows are typed as whole, with their relations', async () => {
  const user = await prisma.user.findFirstOrThrow(project.User(info));
  expectTypeOf(user.firstName).toEqualTypeOf<string>();
  expectTypeOf(user.posts[0]!.author.comments[0]!.text).toEqualTypeOf<string>();
  expectTypeOf(user).toExtend<UserRow>();
});

test('so are those of a type whose model has another name', async () => {
  const renamed = createProjector<Types, typeof prisma>(prisma, { Author: { model: 'User' } });
  const author = await prisma.user.findFirstOrThrow(renamed.Author(info));
  expectTypeOf(author).toExtend<UserRow>();
});

test('the fields of a result extension count as columns', async () => {
  const extended = prisma.$extends({
    result: {
      user: { initial: { needs: { firstName: true }, compute: (row) => row.firstName.charAt(0) } },
    },
  });
  const withInitial = createProjector<SelectedTypes, typeof extended>(extended, {
    User: { fields: { fullName: { columns: ['initial', 'lastName'] } } },
  });
  const initialled = await extended.user.findFirstOrThrow(withInitial.User(info));
  expectTypeOf(initialled.initial).toEqualTypeOf<string>();
});

test('names that do not exist do not compile', () => {
  const create = createProjector<Types, typeof prisma>;
  // @ts-expect-error: no such type
  create(prisma, { Usr: {} });
  // @ts-expect-error: no such field
  create(prisma, { User: { fields: { fulName: { columns: [] } } } });
  // @ts-expect-error: no such model
  create(prisma, { Author: { model: 'Writer' } });
  // @ts-expect-error: no such column
  create(prisma, { User: { key: 'title' } });
  // @ts-expect-error: no such column in the relation
  create(prisma, { Post: { fields: { byline: { columns: ['author.title'] } } } });
  // @ts-expect-error: no such relation
  create(prisma, { Post: { fields: { author: { relation: 'writer' } } } });
});
