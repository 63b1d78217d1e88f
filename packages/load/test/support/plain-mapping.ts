import { combine, FLAT_ADDRESS } from './store.js';

/** The sample tables, as a plain projector is told of them. */
export const PLAIN_MAPPING = combine(FLAT_ADDRESS, {
  User: {
    columns: ['id', 'firstName', 'lastName', 'bio', 'addressStreet', 'addressCity', 'managerId'],
    hidden: ['passwordHash'],
    relations: {
      manager: { type: 'User', from: 'managerId', to: 'id' },
      reports: { type: 'User', from: 'id', to: 'managerId' },
      settings: { type: 'Settings', from: 'id', to: 'userId' },
      posts: { type: 'Post', from: 'id', to: 'authorId' },
      comments: { type: 'Comment', from: 'id', to: 'authorId' },
    },
  },
  Settings: {
    key: 'userId',
    columns: ['theme'],
    relations: { user: { type: 'User', from: 'userId', to: 'id' } },
  },
  Post: {
    columns: ['id', 'authorId', 'title', 'body'],
    relations: {
      author: { type: 'User', from: 'authorId', to: 'id' },
      comments: { type: 'Comment', from: 'id', to: 'postId' },
      translations: { type: 'Translation', from: 'id', to: 'postId' },
      attachments: { type: 'Attachment', from: 'id', to: 'postId' },
      tags: { type: 'Tag' },
      likedBy: { type: 'User' },
    },
  },
  Comment: {
    columns: ['id', 'postId', 'authorId', 'text'],
    relations: {
      post: { type: 'Post', from: 'postId', to: 'id' },
      author: { type: 'User', from: 'authorId', to: 'id' },
    },
  },
  Tag: { columns: ['id', 'name'], relations: { posts: { type: 'Post' } } },
  Translation: {
    key: ['postId', 'locale'],
    columns: ['heading'],
    relations: {
      post: { type: 'Post', from: 'postId', to: 'id' },
      notes: { type: 'Note', from: ['postId', 'locale'], to: ['postId', 'locale'] },
    },
  },
  Note: {
    columns: ['id', 'postId', 'locale', 'remark'],
    relations: {
      translation: { type: 'Translation', from: ['postId', 'locale'], to: ['postId', 'locale'] },
    },
  },
  Attachment: {
    columns: ['id', 'postId', 'kind', 'url', 'width', 'photographerId', 'seconds'],
    relations: {
      post: { type: 'Post', from: 'postId', to: 'id' },
      photographer: { type: 'User', from: 'photographerId', to: 'id' },
    },
  },
});
