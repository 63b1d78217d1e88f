import { defineRelations } from 'drizzle-orm';
import type { PgliteDatabase } from 'drizzle-orm/pglite';
import * as tables from './drizzle-tables.js';

export const configWith = (postTags: typeof tables.postTags) => ({
  relations: defineRelations({ ...tables, postTags }, (r) => ({
    users: {
      manager: r.one.users({ from: r.users.managerId, to: r.users.id }),
      posts: r.many.posts({ alias: 'written' }),
      drafts: r.many.posts({
        from: r.users.id,
        to: r.posts.authorId,
        where: { published: false },
        alias: 'drafts',
      }),
      samples: r.many.samples(),
    },
    posts: {
      author: r.one.users({ from: r.posts.authorId, to: r.users.id, alias: 'written' }),
      drafter: r.one.users({ alias: 'drafts' }),
      comments: r.many.comments(),
      assets: r.many.assets(),
      postTags: r.many.postTags(),
      tagsThrough: r.many.tags({
        from: r.posts.id.through(r.postTags.postId),
        to: r.tags.id.through(r.postTags.tagId),
      }),
      titleUses: r.one.titles({ from: r.posts.title, to: r.titles.title }),
    },
    comments: { post: r.one.posts({ from: r.comments.postId, to: r.posts.id }) },
    assets: { post: r.one.posts({ from: r.assets.postId, to: r.posts.id }) },
    tags: { postTags: r.many.postTags(), postsThrough: r.many.posts() },
    postTags: {
      post: r.one.posts({ from: r.postTags.postId, to: r.posts.id }),
      tag: r.one.tags({ from: r.postTags.tagId, to: r.tags.id }),
    },
    samples: { user: r.one.users({ from: r.samples.userId, to: r.users.id }) },
  })),
});

export const config = configWith(tables.postTags);

export type Database = PgliteDatabase<typeof config.relations>;
