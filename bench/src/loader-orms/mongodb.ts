import { MongoClient } from 'mongodb';
import pg from 'pg';
import { startMongodb } from '../../../scripts/mongodb-server.js';
import type { Database } from '../orm/database.js';

/** Each collection's documents. Their `_id` is the row's number. */
const COLLECTIONS = {
  users: 'select id as _id, name, bio from users',
  posts: 'select id as _id, user_id as "userId", title, text from posts',
  comments: 'select id as _id, post_id as "postId", body from comments',
};

/** A throwaway MongoDB server with the blog's rows and indexes. */
export async function copyToMongodb(postgres: Database): Promise<Database> {
  const server = await startMongodb();
  const url = `${server.url}/blog`;
  const source = new pg.Pool({ connectionString: postgres.url });
  const target = new MongoClient(url);
  try {
    const db = target.db();
    for (const [name, select] of Object.entries(COLLECTIONS)) {
      await db.collection(name).insertMany((await source.query<object>(select)).rows);
    }
    await db.collection('posts').createIndex({ userId: 1 });
    await db.collection('comments').createIndex({ postId: 1 });
    const { version } = await db.admin().serverInfo();
    return { url, name: `MongoDB ${String(version)}`, close: server.stop };
  } finally {
    await Promise.all([source.end(), target.close()]);
  }
}
