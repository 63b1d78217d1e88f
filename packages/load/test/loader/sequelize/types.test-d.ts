import type { Entries } from '@graphql-selected/runtime';
import type { GraphQLResolveInfo } from 'graphql';
import { Model, Op } from 'sequelize';
import type { InferAttributes, NonAttribute, Sequelize, Transaction } from 'sequelize';
import * as decorated from 'sequelize-typescript';
import { expectTypeOf, test } from 'vitest';
import { createLoader } from '../../../src/orms/sequelize.js';

class User extends Model<InferAttributes<User>> {
  declare id: number;
  declare name: string;
  declare posts?: NonAttribute<Post[]>;
}
class Post extends Model<InferAttributes<Post>> {
  declare id: number;
  declare title: string;
  declare authorId: number;
  declare author?: NonAttribute<User>;
}

interface SelectedUser {
  readonly name?: Entries;
  readonly posts?: Entries<SelectedPost, { readonly limit: number; readonly title?: string }>;
  readonly postCount?: Entries;
}
interface SelectedPost {
  readonly title?: Entries;
  readonly author?: Entries<SelectedUser>;
}
interface Types {
  User: SelectedUser;
  Post: SelectedPost;
}
interface Context {
  userId: number;
  transaction: Transaction;
}

declare const sequelize: Sequelize;
declare const info: GraphQLResolveInfo;
declare const context: Context;
const create = createLoader<Types, { User: User; Post: Post }, Context>;

test('a mapping takes Sequelize’s conditions, with typed arguments and context', () => {
  create(
    sequelize,
    {
      Post: { where: ({ context }) => ({ [Op.or]: [{ authorId: context.userId }, { id: 1 }] }) },
      User: {
        fields: {
          posts: {
            where: ({ args }) => ({ title: args.title }),
            orderBy: ['-title'],
            limit: ({ args }) => expectTypeOf(args.limit).toEqualTypeOf<number>() && args.limit,
          },
          postCount: { count: 'posts' },
        },
      },
    },
    { db: ({ context }) => context.transaction },
  );
});

test('a wrong name or value does not compile', () => {
  // @ts-expect-error: a column of another model
  create(sequelize, { User: { fields: { posts: { orderBy: ['name'] } } } });
  // @ts-expect-error: a property of every model, and no column
  create(sequelize, { User: { orderBy: ['isNewRecord'] } });
  // @ts-expect-error: no condition
  create(sequelize, { Post: { where: () => undefined } });
  // @ts-expect-error: no such association
  create(sequelize, { User: { fields: { postCount: { count: 'comments' } } } });
  // @ts-expect-error: no transaction
  create(sequelize, {}, { db: () => User });
  // @ts-expect-error: no such column
  void create(sequelize).User.many({ info, context, where: { title: 'x' } });
});

test('root calls return instances', async () => {
  const loader = create(sequelize);
  const call = { info, context, where: { id: 1 }, db: context.transaction };
  expectTypeOf(await loader.User.one(call)).toExtend<User | null>();
  expectTypeOf(await loader.Post.many(call)).toExtend<Post[]>();
});

test('sequelize-typescript’s models have their columns, timestamps and associations', () => {
  class Author extends decorated.Model {
    declare name: string;
    declare posts: Article[];
  }
  class Article extends decorated.Model {
    declare title: string;
    declare author: Author;
  }
  const create = createLoader<Types, { User: Author; Post: Article }>;
  create(sequelize, { User: { fields: { posts: { orderBy: ['-createdAt', 'title', 'id'] } } } });
  // @ts-expect-error: a column of another model
  create(sequelize, { User: { fields: { posts: { orderBy: ['name'] } } } });
});

test('model takes the class, and findAll what visible returns', async () => {
  const loader = create(sequelize, { Post: { model: Post } });
  await Post.findAll({ where: await loader.Post.visible({ context }) });
});
