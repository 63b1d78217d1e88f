import { createProjector } from '@graphql-selected/load/prisma';
import { prisma } from './database.js';
import type { SelectedTypes } from './generated/selections.js';

// Only the fields that are neither a column nor a relation need a line.
export const project = createProjector<SelectedTypes, typeof prisma>(
  prisma,
  {
    User: { fields: { fullName: { columns: ['firstName', 'lastName'] } } },
    Post: { fields: { byline: { columns: ['author.lastName'] } } },
  },
  { strict: true },
);
