import { createProjector } from '@graphql-selected/load/prisma';
import type { SelectionInfo } from '@graphql-selected/runtime';
import type { GraphQLResolveInfo } from 'graphql';
import { expectTypeOf } from 'vitest';
import { prisma } from '../src/database.js';
import type { SelectedPost, SelectedTypes } from '../src/generated/selections.js';
import { project } from '../src/project.js';
import type { UserRow } from '../src/rows.js';

declare const info: GraphQLResolveInfo;
declare const postInfo: SelectionInfo<SelectedPost>;
declare const post: SelectedPost;

// Rows are typed as whole, with their relations.
const user = await prisma.user.findFirstOrThrow(project.User(info));
expectTypeOf(user.firstName).toEqualTypeOf<string>();
expectTypeOf(user.posts[0]!.author.comments[0]!.text).toEqualTypeOf<string>();
expectTypeOf(user).toExtend<UserRow>();

// So are those of a type whose model has another name.
type Types = SelectedTypes & { Author: SelectedTypes['User'] };
const renamed = createProjector<Types, typeof prisma>(prisma, { Author: { model: 'User' } });
const author = await prisma.user.findFirstOrThrow(renamed.Author(info));
expectTypeOf(author).toExtend<UserRow>();

// The fields of a result extension count as columns.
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

// With `strictSelections`, a projector takes only its own type's selection.
project.Post(postInfo);
project.User(post.author);
// @ts-expect-error: the info of another type
project.User(postInfo);
// @ts-expect-error: the selection of another type
project.User(post);
// @ts-expect-error: the entries of another type
project.User(post.comments);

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
