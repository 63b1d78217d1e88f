import type { FlatRow } from '@graphql-selected/load/prisma';
import type { prisma } from './database.js';

export type UserRow = FlatRow<typeof prisma, 'User'>;
export type PostRow = FlatRow<typeof prisma, 'Post'>;
export type CommentRow = FlatRow<typeof prisma, 'Comment'>;
export type TagRow = FlatRow<typeof prisma, 'Tag'>;
