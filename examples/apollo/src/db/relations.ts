import { relations } from 'drizzle-orm';
import { customers, inventory, orderItems, orders, payments, products, reviews } from './tables.js';

export const customerRelations = relations(customers, ({ many }) => ({ orders: many(orders) }));

export const orderRelations = relations(orders, ({ one, many }) => ({
  customer: one(customers, { fields: [orders.customerId], references: [customers.id] }),
  payment: one(payments),
  items: many(orderItems),
}));

export const paymentRelations = relations(payments, ({ one }) => ({
  order: one(orders, { fields: [payments.orderId], references: [orders.id] }),
}));

export const orderItemRelations = relations(orderItems, ({ one }) => ({
  order: one(orders, { fields: [orderItems.orderId], references: [orders.id] }),
  product: one(products, { fields: [orderItems.productId], references: [products.id] }),
}));

export const productRelations = relations(products, ({ one, many }) => ({
  inventory: one(inventory),
  reviews: many(reviews),
}));

export const inventoryRelations = relations(inventory, ({ one }) => ({
  product: one(products, { fields: [inventory.productId], references: [products.id] }),
}));

export const reviewRelations = relations(reviews, ({ one }) => ({
  product: one(products, { fields: [reviews.productId], references: [products.id] }),
  author: one(customers, { fields: [reviews.authorId], references: [customers.id] }),
}));
