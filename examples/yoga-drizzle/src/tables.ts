import { relations } from 'drizzle-orm';
import { boolean, integer, pgTable, serial, text } from 'drizzle-orm/pg-core';

export const authors = pgTable('authors', {
  id: serial().primaryKey(),
  name: text().notNull(),
  email: text().notNull(),
});

export const books = pgTable('books', {
  id: serial().primaryKey(),
  authorId: integer('author_id').notNull(),
  title: text().notNull(),
  year: integer().notNull(),
  draft: boolean().notNull().default(true),
});

export const authorRelations = relations(authors, ({ many }) => ({ books: many(books) }));

export const bookRelations = relations(books, ({ one }) => ({
  author: one(authors, { fields: [books.authorId], references: [authors.id] }),
}));
