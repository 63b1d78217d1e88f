import type { GraphQLResolveInfo } from 'graphql';
import type { Generated, Kysely } from 'kysely';
import { expectTypeOf, test } from 'vitest';
import { createProjector } from '../src/index.js';
import type { SelectedTypes } from './support/generated/selections.js';

interface Database {
  users: { id: Generated<number>; firstName: string; lastName: string };
  posts: { id: Generated<number>; authorId: number; title: string };
}
type Rows = { User: Database['users']; Post: Database['posts'] };

declare const db: Kysely<Database>;
declare const info: GraphQLResolveInfo;

const User = { columns: ['id', 'firstName', 'lastName'] } as const;
const Post = { columns: ['id', 'authorId', 'title'] } as const;

test('the columns go into Kysely’s select, and the rows are typed as whole', async () => {
  const project = createProjector<SelectedTypes, Rows>({
    User: { ...User, fields: { fullName: { columns: ['firstName', 'lastName'] } } },
    Post: {
      ...Post,
      relations: { author: { type: 'User', from: 'authorId', to: 'id' } },
      fields: { byline: { columns: ['author.lastName'] }, writer: { relation: 'author' } },
    },
  });
  const users = await db.selectFrom('users').select(project.User(info).columns).execute();
  expectTypeOf(users).toEqualTypeOf<{ id: number; firstName: string; lastName: string }[]>();
  // @ts-expect-error: the columns of another table
  db.selectFrom('posts').select(project.User(info).columns);
  expectTypeOf(project).not.toHaveProperty('Tag');
});

test('without row types, a column is any string', () => {
  const project = createProjector<SelectedTypes>({ User: { key: '_id', columns: ['name'] } });
  expectTypeOf(project.User(info).columns).toEqualTypeOf<string[]>();
  // @ts-expect-error: no such type
  createProjector<SelectedTypes>({ Usr: User });
  // @ts-expect-error: no such field
  createProjector<SelectedTypes>({ User: { ...User, fields: { fulName: { columns: [] } } } });
});

test('names that do not exist do not compile', () => {
  const create = createProjector<SelectedTypes, Rows>;
  // @ts-expect-error: no such column
  create({ Post, User: { columns: ['frstName'] } });
  // @ts-expect-error: no such column
  create({ Post, User: { ...User, fields: { fullName: { columns: ['title'] } } } });
  // @ts-expect-error: no such type
  create({ Post, User: { ...User, relations: { posts: { type: 'Psot' } } } });
  // @ts-expect-error: a type is left out
  create({ User });
});
