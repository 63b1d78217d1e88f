import { createLoader } from '@graphql-selected/load/mongoose';
import { createConnection, Schema } from 'mongoose';
import { serveBlog } from '../orm/blog.js';
import { batchedList, DATALOADER, EAGER, LOADER, serveWithLoader } from './contenders.js';
import type { OrmContenders } from './contenders.js';

export const server = 'mongodb';

const user = new Schema({ _id: Number, name: String, bio: String });
const post = new Schema({ _id: Number, userId: Number, title: String, text: String });
const comment = new Schema({ _id: Number, postId: Number, body: String });
user.virtual('posts', { ref: 'Post', localField: '_id', foreignField: 'userId' });
post.virtual('comments', { ref: 'Comment', localField: '_id', foreignField: 'postId' });

export async function connect(url: string): Promise<OrmContenders> {
  let statements = 0;
  const connection = await createConnection(url, {
    autoIndex: false,
    monitorCommands: true,
  }).asPromise();
  connection.getClient().on('commandStarted', ({ commandName }) => {
    if (commandName === 'find' || commandName === 'aggregate') statements++;
  });
  // Schemas often have a hook, and the loader runs a parent's again to look for `populate`.
  for (const schema of [user, post, comment]) schema.pre('find', () => undefined);
  const User = connection.model('User', user);
  const Post = connection.model('Post', post);
  const Comment = connection.model('Comment', comment);
  const loader = createLoader<unknown, { User: typeof User }>(connection);
  const options = { sort: '_id' };

  const byName = {
    [LOADER]: serveWithLoader(loader, (_parent, { limit }, context, info) =>
      loader.User.many({ info, context, limit }),
    ),
    [DATALOADER]: serveBlog(
      (_parent, { limit }) => User.find({}, null, options).limit(limit).exec(),
      batchedList(
        (ids) => Post.find({ userId: { $in: ids } }, null, options).exec(),
        ({ userId }) => Number(userId),
      ),
      batchedList(
        (ids) => Comment.find({ postId: { $in: ids } }, null, options).exec(),
        ({ postId }) => Number(postId),
      ),
    ),
    [EAGER]: serveBlog((_parent, { limit }) =>
      User.find({}, null, options)
        .limit(limit)
        .populate({ path: 'posts', options, populate: { path: 'comments', options } })
        .exec(),
    ),
  };
  return { byName, statements: () => statements, close: () => connection.close() };
}
