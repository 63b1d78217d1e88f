import { drizzle } from 'drizzle-orm/node-postgres';
import type { GraphQLResolveInfo } from 'graphql';
import { expectTypeOf, test } from 'vitest';
import { createProjector } from '../src/orms/drizzle.js';
import type { Row } from '../src/orms/drizzle.js';
import { pgConfig } from './support/drizzle-version.js';
import type { SelectedTypes } from './support/generated/selections.js';

const db = drizzle.mock(pgConfig);
type Db = typeof db;
declare const info: GraphQLResolveInfo;

const project = createProjector<SelectedTypes, Db>(db, {
  User: { fields: { fullName: { columns: ['firstName', 'lastName'] } } },
  Post: {
    fields: {
      byline: { columns: ['author.lastName', 'author.manager.manager.bio'] },
      tags: { relation: 'postTags.tag' },
    },
  },
  Image: { model: 'attachments', key: ['id', 'kind'] },
});

test('rows are typed as whole, with their relations', async () => {
  const [user] = await db.query.users.findMany({ ...project.User(info), limit: 20 });
  expectTypeOf(user!.firstName).toEqualTypeOf<string>();
  expectTypeOf(user!.posts[0]!.author.managerId).toEqualTypeOf<number | null>();
  expectTypeOf(user!.manager).toBeNullable();
  const row: Row<Db, 'users'> = user!;
  expectTypeOf(row.posts[0]!.author.bio).toEqualTypeOf<string>();
  expectTypeOf(row.settings).toBeNullable();
  expectTypeOf(row.addressCity).toEqualTypeOf<string | null>();
});

test('a type with a model of another name gives whole rows too', async () => {
  const image = await db.query.attachments.findFirst(project.Image(info));
  expectTypeOf(image!.width).toEqualTypeOf<number | null>();
  expectTypeOf(image!.post.comments[0]!.text).toEqualTypeOf<string>();
  const row: Row<Db, 'attachments'> = image!;
  expectTypeOf(row.post.title).toEqualTypeOf<string>();
});

test('a third type argument overrides the model of a type’s own name', async () => {
  const renamed = createProjector<SelectedTypes, Db, { Note: 'comments' }>(db, {
    Note: { model: 'comments', fields: { remark: { columns: ['text'] } } },
  });
  const note = await db.query.comments.findFirst(renamed.Note(info));
  expectTypeOf(note!.text).toEqualTypeOf<string>();
});

test('names that do not exist do not compile', () => {
  const create = createProjector<SelectedTypes, Db>;
  // @ts-expect-error: no such type
  create(db, { Usr: {} });
  // @ts-expect-error: no such field
  create(db, { User: { fields: { fulName: { columns: [] } } } });
  // @ts-expect-error: no such table
  create(db, { Image: { model: 'images' } });
  // @ts-expect-error: it has no table of its name
  create(db, { Image: { key: 'id' } });
  // @ts-expect-error: no such column
  create(db, { User: { fields: { fullName: { columns: ['frstName'] } } } });
  // @ts-expect-error: a column of another table
  create(db, { Image: { model: 'attachments', key: 'title' } });
  // @ts-expect-error: no such column in the relation
  create(db, { Post: { fields: { byline: { columns: ['author.title'] } } } });
  // @ts-expect-error: no such relation
  create(db, { Post: { fields: { writer: { relation: 'writer' } } } });
  // @ts-expect-error: no such column
  project.User(info, { columns: ['title'] });
});
