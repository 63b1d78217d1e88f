import type { SelectionInfo } from '@graphql-selected/runtime';
import type { MikroORM } from '@mikro-orm/postgresql';
import { Model } from 'sequelize';
import type { InferAttributes, NonAttribute, Sequelize } from 'sequelize';
import type { DataSource } from 'typeorm';
import { expectTypeOf, test } from 'vitest';
import { createProjector as forMikroOrm } from '../src/orms/mikro-orm.js';
import { createProjector as forSequelize } from '../src/orms/sequelize.js';
import { createProjector as forTypeOrm } from '../src/orms/typeorm.js';
import type { SelectedTypes, SelectedUser } from './support/generated/selections.js';
import * as mikro from './support/mikro-orm-entities.js';
import * as typeorm from './support/typeorm-entities.js';

declare const info: SelectionInfo<SelectedUser>;
declare const dataSource: DataSource;
declare const sequelize: Sequelize;
declare const orm: MikroORM;

class User extends Model<InferAttributes<User>> {
  declare id: number;
  declare firstName: string;
  declare manager?: NonAttribute<User>;
}

test('TypeORM takes the options, and gives whole entities', async () => {
  const project = forTypeOrm<SelectedTypes, { User: typeorm.User; Post: typeorm.Post }>(
    dataSource,
    {
      User: { fields: { signature: { columns: ['bio', 'address.street', 'posts.author.bio'] } } },
      Post: { fields: { writer: { relation: 'author' } } },
    },
  );
  const users = await dataSource.manager.find(typeorm.User, { ...project.User(info), take: 20 });
  expectTypeOf(users).toEqualTypeOf<typeorm.User[]>();
});

test('Sequelize takes the options, and gives whole instances', async () => {
  const project = forSequelize<SelectedTypes, { User: User }>(sequelize, {
    User: { fields: { fullName: { columns: ['firstName', 'manager.firstName'] } } },
  });
  expectTypeOf(await User.findAll({ ...project.User(info), limit: 20 })).toEqualTypeOf<User[]>();
  expectTypeOf(await User.findByPk(1, project.User(info))).toEqualTypeOf<User | null>();
});

test('MikroORM takes the options, and gives whole entities', async () => {
  const project = forMikroOrm<SelectedTypes, { User: mikro.User }>(orm, {
    User: { fields: { signature: { columns: ['bio', 'address.street', 'posts.title'] } } },
  });
  const users = await orm.em.find(mikro.User, {}, { ...project.User(info), limit: 20 });
  const whole: mikro.User[] = users;
  expectTypeOf(users[0]!.bio).toEqualTypeOf(whole[0]!.bio);
  forMikroOrm<SelectedTypes>(orm.em);
});

test('with no list of entities, only the schema’s names are checked', () => {
  forTypeOrm<SelectedTypes>(dataSource, { Image: { model: 'Any', key: 'any' } });
  forTypeOrm<SelectedTypes, DataSource>(dataSource, { User: { key: 'any' } });
  forSequelize<SelectedTypes, Sequelize>(sequelize, { User: { key: 'any' } });
  forMikroOrm<SelectedTypes, MikroORM>(orm, { User: { key: 'any' } });
  // @ts-expect-error: no such type
  forTypeOrm<SelectedTypes>(dataSource, { Usr: {} });
  // @ts-expect-error: no such field
  forSequelize<SelectedTypes>(sequelize, { User: { fields: { fulName: { columns: [] } } } });
});

test('with the list, names that do not exist do not compile', () => {
  const create = forMikroOrm<SelectedTypes, { User: mikro.User; Post: mikro.Post }>;
  // @ts-expect-error: no such entity
  create(orm, { Image: { model: 'Picture' } });
  // @ts-expect-error: a column of another entity
  create(orm, { User: { key: 'title' } });
  // @ts-expect-error: no such column in the collection
  create(orm, { User: { fields: { signature: { columns: ['posts.titel'] } } } });
  // @ts-expect-error: no such relation
  create(orm, { Post: { fields: { writer: { relation: 'writer' } } } });
  // @ts-expect-error: a method
  forSequelize<SelectedTypes, { User: User }>(sequelize, { User: { key: 'save' } });
});
