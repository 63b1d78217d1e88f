import { createBaseTable } from 'orchid-orm';
import { nodePostgresSchemaConfig } from 'orchid-orm/node-postgres';
import { vi } from 'vitest';
import { DRIVER } from './database.js';

export const BaseTable = createBaseTable({
  snakeCase: true,
  schemaConfig: (DRIVER === 'node-postgres' ? nodePostgresSchemaConfig : undefined)!,
});

export const { sql } = BaseTable;

class Users extends BaseTable {
  readonly table = 'users';
  columns = this.setColumns((t) => ({
    id: t.serial().primaryKey(),
    name: t.text(),
    email: t.text().nullable().unique(),
    password: t.text().select(false),
    managerId: t.integer().nullable(),
  }));
  computed = this.setComputed((q) => ({
    loudName: sql`upper(${q.column('name')}) || ${'!'}`.type((t) => t.text()),
  }));
  relations = {
    manager: this.belongsTo(() => Users, { columns: ['managerId'], references: ['id'] }),
    posts: this.hasMany(() => Posts, { columns: ['id'], references: ['authorId'] }),
    drafts: this.hasMany(() => Posts, {
      columns: ['id'],
      references: ['authorId'],
      on: { published: false },
    }),
    samples: this.hasMany(() => Samples, { columns: ['id'], references: ['userId'] }),
  };
}

class Posts extends BaseTable {
  readonly table = 'posts';
  columns = this.setColumns((t) => ({
    id: t.serial().primaryKey(),
    authorId: t.integer().nullable(),
    title: t.varchar(40),
    score: t.integer().nullable(),
    published: t.boolean().default(true),
    createdAt: t.timestamp().asDate().nullable(),
  }));
  relations = {
    author: this.belongsTo(() => Users, { columns: ['authorId'], references: ['id'] }),
    comments: this.hasMany(() => Comments, { columns: ['id'], references: ['postId'] }),
    postTags: this.hasMany(() => PostTags, { columns: ['id'], references: ['postId'] }),
    assets: this.hasMany(() => Assets, { columns: ['id'], references: ['postId'] }),
    tagsThrough: this.hasMany(() => Tags, { through: 'postTags', source: 'tag' }),
    tagsJoined: this.hasAndBelongsToMany(() => Tags, {
      columns: ['id'],
      references: ['postId'],
      through: { table: 'postTags', columns: ['tagId'], references: ['id'] },
    }),
  };
}

class Comments extends BaseTable {
  readonly table = 'comments';
  readonly softDelete = true;
  columns = this.setColumns((t) => ({
    id: t.serial().primaryKey(),
    postId: t.integer(),
    body: t.text(),
    deletedAt: t.timestamp().nullable(),
  }));
  relations = { post: this.belongsTo(() => Posts, { columns: ['postId'], references: ['id'] }) };
}

class Tags extends BaseTable {
  readonly table = 'tags';
  columns = this.setColumns((t) => ({ id: t.serial().primaryKey(), name: t.text() }));
  relations = {
    postTags: this.hasMany(() => PostTags, { columns: ['id'], references: ['tagId'] }),
  };
}

class PostTags extends BaseTable {
  readonly table = 'postTags';
  columns = this.setColumns(
    (t) => ({
      postId: t.integer(),
      tagId: t.integer(),
      hidden: t.boolean(),
      weight: t.integer().nullable(),
    }),
    (t) => t.primaryKey(['postId', 'tagId']),
  );
  relations = {
    post: this.belongsTo(() => Posts, { columns: ['postId'], references: ['id'] }),
    tag: this.belongsTo(() => Tags, { columns: ['tagId'], references: ['id'] }),
  };
}

class Assets extends BaseTable {
  readonly table = 'assets';
  columns = this.setColumns((t) => ({
    id: t.serial().primaryKey(),
    postId: t.integer().nullable(),
    kind: t.text(),
    name: t.text(),
    width: t.integer().nullable(),
    seconds: t.integer().nullable(),
  }));
  relations = { post: this.belongsTo(() => Posts, { columns: ['postId'], references: ['id'] }) };
}

class Titles extends BaseTable.View {
  readonly name = 'titles';
  columns = this.setColumns((t) => ({ title: t.text().nullable(), uses: t.integer() }));
}

export const views = { titles: Titles };

class Samples extends BaseTable {
  readonly schema = 'lab';
  readonly table = 'samples';
  columns = this.setColumns((t) => ({
    id: t.serial().primaryKey(),
    userId: t.integer().nullable(),
    big: t.bigint().parse(BigInt).nullable(),
    price: t.decimal(30, 10).nullable(),
    ratio: t.real().nullable(),
    day: t.date().nullable(),
    at: t.timestamp().nullable(),
    localAt: t.timestampNoTZ().asDate().nullable(),
    span: t.interval().nullable(),
    data: t.json().nullable(),
    token: t.uuid().nullable(),
    mood: t.enum('mood', ['sad', 'fine', 'glad']).nullable(),
    flag: t.boolean().nullable(),
    bytes: t.bytea().nullable(),
    bigs: t.array(t.bigint()).nullable(),
    words: t.array(t.text()).nullable(),
    address: t.inet().nullable(),
  }));
}

/** What the table `arrays` does before each query. */
export const beforeArrays = vi.fn();

class Arrays extends BaseTable {
  readonly schema = 'lab';
  readonly table = 'arrays';
  columns = this.setColumns((t) => ({
    id: t.serial().primaryKey(),
    times: t.array(t.timestamp().asDate()).nullable(),
    grid: t.array(t.array(t.integer())).nullable(),
    notes: t.array(t.json().parse((note) => ({ note }))).nullable(),
  }));
  init() {
    this.beforeQuery(beforeArrays);
  }
}

class Keyless extends BaseTable {
  readonly schema = 'lab';
  readonly table = 'keyless';
  noPrimaryKey = true;
  columns = this.setColumns((t) => ({ id: t.integer() }));
}

export const tables = {
  users: Users,
  posts: Posts,
  comments: Comments,
  tags: Tags,
  postTags: PostTags,
  assets: Assets,
  samples: Samples,
  arrays: Arrays,
  keyless: Keyless,
};
