import { integer, pgSchema, text, timestamp } from 'drizzle-orm/pg-core';

// create-tables.sql makes these, with their keys and indexes.
export const shop = pgSchema('example_shop');

export const customers = shop.table('customers', {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  name: text().notNull(),
  email: text().notNull(),
});

export const products = shop.table('products', {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  sku: text().notNull(),
  name: text().notNull(),
  description: text().notNull(),
  price: integer().notNull(),
});

export const inventory = shop.table('inventory', {
  productId: integer('product_id').primaryKey(),
  inStock: integer('in_stock').notNull(),
  warehouse: text().notNull(),
});

export const reviews = shop.table('reviews', {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  productId: integer('product_id').notNull(),
  authorId: integer('author_id').notNull(),
  rating: integer().notNull(),
  body: text().notNull(),
});

export const orders = shop.table('orders', {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  customerId: integer('customer_id').notNull(),
  status: text({ enum: ['OPEN', 'PAID', 'SHIPPED'] }).notNull(),
  placedAt: timestamp('placed_at', { withTimezone: true }).notNull().defaultNow(),
  total: integer().notNull(),
});

export const orderItems = shop.table('order_items', {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  orderId: integer('order_id').notNull(),
  productId: integer('product_id').notNull(),
  sku: text().notNull(),
  quantity: integer().notNull(),
  unitPrice: integer('unit_price').notNull(),
});

export const payments = shop.table('payments', {
  orderId: integer('order_id').primaryKey(),
  method: text({ enum: ['card', 'transfer'] }).notNull(),
  amount: integer().notNull(),
  paidAt: timestamp('paid_at', { withTimezone: true }).notNull(),
  last4: text(),
  reference: text(),
});
