import { has, pickPaths } from '@graphql-selected/runtime';
import {
  customers,
  inventory,
  orderItems,
  orders,
  payments,
  products,
  reviews,
} from '../db/tables.js';
import type { Selected } from '../generated/selections.js';

/**
 * For each type, the columns that a selection needs. The first is always there and never null,
 * which is how Drizzle tells that a left join found a row.
 */
export const columnsFor = {
  customer: (customer: Selected<'Customer'>) => ({
    id: customers.id,
    ...pick(customers, pickPaths(customer, ['name', 'email'])),
  }),
  order: (order: Selected<'Order'> | undefined) => ({
    id: orders.id,
    ...pick(orders, pickPaths(order, ['status', 'placedAt', 'total'])),
  }),
  item: (item: Selected<'OrderItem'>) => ({
    id: orderItems.id,
    ...pick(orderItems, pickPaths(item, ['sku', 'quantity', 'unitPrice'])),
  }),
  product: (product: Selected<'Product'>) => ({
    id: products.id,
    ...pick(products, pickPaths(product, ['sku', 'name', 'description', 'price'])),
  }),
  inventory: (stock: Selected<'Inventory'>) => ({
    productId: inventory.productId,
    ...pick(inventory, pickPaths(stock, ['inStock', 'warehouse'])),
  }),
  review: (review: Selected<'Review'>) => ({
    id: reviews.id,
    ...pick(reviews, pickPaths(review, ['rating', 'body'])),
  }),
  // An interface's own fields cover all its possible types; `$on` leads to those of one type.
  payment: (payment: Selected<'Payment'>) => ({
    method: payments.method,
    ...pick(payments, pickPaths(payment, ['amount', 'paidAt'])),
    ...(has(payment, '$on.CardPayment.last4') && { last4: payments.last4 }),
    ...(has(payment, '$on.BankTransfer.reference') && { reference: payments.reference }),
  }),
};

function pick<Table, Name extends keyof Table>(
  table: Table,
  names: Name[],
): Partial<Pick<Table, Name>> {
  const columns: Partial<Pick<Table, Name>> = {};
  for (const name of names) columns[name] = table[name];
  return columns;
}
