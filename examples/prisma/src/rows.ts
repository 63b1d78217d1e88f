import type { Row } from '@graphql-selected/load/prisma';
import type { prisma } from './database.js';

// Typed as whole. A row holds only what the selection and the projector's mapping asked for.
export type UserRow = Row<typeof prisma, 'User'>;
export type PostRow = Row<typeof prisma, 'Post'>;
export type CommentRow = Row<typeof prisma, 'Comment'>;
export type TagRow = Row<typeof prisma, 'Tag'>;
