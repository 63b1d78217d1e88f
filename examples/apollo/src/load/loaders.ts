// Each loader runs one statement, which joins the single rows that were selected. Each list
// beneath it is one more statement per alias, however many rows there are.
import { merge } from '@graphql-selected/runtime';
import { eq, gte } from 'drizzle-orm';
import type { SQL } from 'drizzle-orm';
import type { Database } from '../db/connect.js';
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
import { columnsFor } from './columns.js';
import { firstPerParent, loadList } from './lists.js';
import type {
  CustomerRow,
  List,
  OrderItemRow,
  OrderRow,
  ProductRow,
  ReviewRow,
  RowsOf,
  WithParent,
} from './rows.js';

export async function loadOrders(
  db: Database,
  order: Selected<'Order'> | undefined,
  where: SQL | undefined,
  limit?: number,
): Promise<WithParent<OrderRow>[]> {
  // `merge` covers every alias, where `order.customer?.[0].fields` would be the first alone.
  const customer = merge(order?.customer);
  const payment = merge(order?.payment);
  const columns = {
    ...columnsFor.order(order),
    parentId: orders.customerId,
    ...(customer && { customer: columnsFor.customer(customer) }),
    ...(payment && { payment: columnsFor.payment(payment) }),
  };
  const query = db.select(columns).from(orders).$dynamic();
  if (customer) query.innerJoin(customers, eq(customers.id, orders.customerId));
  if (payment) query.leftJoin(payments, eq(payments.orderId, orders.id));
  if (limit !== undefined) query.limit(limit);
  const rows: RowsOf<typeof columns> = await query.where(where).orderBy(orders.id);

  const itemsOf = loadList(order?.items, rows, ({ args, fields }, ids) =>
    loadItems(db, fields, firstPerParent(orderItems.orderId, ids, args.limit)),
  );
  const buyers = rows.flatMap((row) => row.customer ?? []);
  const ordersOf = loadCustomerOrders(db, customer, buyers);
  return rows.map((row) => ({
    ...row,
    items: itemsOf(row),
    customer: row.customer && { ...row.customer, orders: ordersOf(row.customer) },
  }));
}

export async function loadCustomers(
  db: Database,
  customer: Selected<'Customer'>,
  where: SQL,
  limit: number,
): Promise<CustomerRow[]> {
  const query = db.select(columnsFor.customer(customer)).from(customers);
  const rows = await query.where(where).orderBy(customers.id).limit(limit);

  const ordersOf = loadCustomerOrders(db, customer, rows);
  return rows.map((row) => ({ ...row, __typename: 'Customer', orders: ordersOf(row) }));
}

export async function loadProducts(
  db: Database,
  product: Selected<'Product'>,
  where: SQL,
  limit: number,
): Promise<ProductRow[]> {
  const stock = merge(product.inventory);
  const columns = {
    ...columnsFor.product(product),
    ...(stock && { inventory: columnsFor.inventory(stock) }),
  };
  const query = db.select(columns).from(products).$dynamic();
  if (stock) query.leftJoin(inventory, eq(inventory.productId, products.id));
  const rows: RowsOf<typeof columns> = await query.where(where).orderBy(products.id).limit(limit);

  const reviewsOf = loadProductReviews(db, product, rows);
  return rows.map((row) => ({ ...row, __typename: 'Product', reviews: reviewsOf(row) }));
}

async function loadItems(
  db: Database,
  item: Selected<'OrderItem'>,
  where: SQL,
): Promise<WithParent<OrderItemRow>[]> {
  const product = merge(item.product);
  const stock = merge(product?.inventory);
  const columns = {
    ...columnsFor.item(item),
    parentId: orderItems.orderId,
    ...(product && { product: columnsFor.product(product) }),
    ...(stock && { inventory: columnsFor.inventory(stock) }),
  };
  const query = db.select(columns).from(orderItems).$dynamic();
  if (product) query.innerJoin(products, eq(products.id, orderItems.productId));
  if (stock) query.leftJoin(inventory, eq(inventory.productId, products.id));
  const rows: RowsOf<typeof columns> = await query.where(where).orderBy(orderItems.id);

  const sold = rows.flatMap((row) => row.product ?? []);
  const reviewsOf = loadProductReviews(db, product, sold);
  return rows.map(({ product, inventory, ...row }) => ({
    ...row,
    product: product && { ...product, inventory, reviews: reviewsOf(product) },
  }));
}

async function loadReviews(
  db: Database,
  review: Selected<'Review'>,
  where: SQL,
): Promise<WithParent<ReviewRow>[]> {
  const author = merge(review.author);
  const columns = {
    ...columnsFor.review(review),
    parentId: reviews.productId,
    ...(author && { author: columnsFor.customer(author) }),
  };
  const query = db.select(columns).from(reviews).$dynamic();
  if (author) query.innerJoin(customers, eq(customers.id, reviews.authorId));
  const rows: RowsOf<typeof columns> = await query.where(where).orderBy(reviews.id);

  const authors = rows.flatMap((row) => row.author ?? []);
  const ordersOf = loadCustomerOrders(db, author, authors);
  return rows.map((row) => ({
    ...row,
    author: row.author && { ...row.author, orders: ordersOf(row.author) },
  }));
}

function loadCustomerOrders(
  db: Database,
  customer: Selected<'Customer'> | undefined,
  parents: { id: number }[],
): (parent: { id: number }) => List<OrderRow> {
  return loadList(customer?.orders, parents, ({ args, fields }, ids) => {
    const filter = args.status ? eq(orders.status, args.status) : undefined;
    return loadOrders(db, fields, firstPerParent(orders.customerId, ids, args.limit, filter));
  });
}

function loadProductReviews(
  db: Database,
  product: Selected<'Product'> | undefined,
  parents: { id: number }[],
): (parent: { id: number }) => List<ReviewRow> {
  return loadList(product?.reviews, parents, ({ args, fields }, ids) => {
    const filter = args.minRating ? gte(reviews.rating, args.minRating) : undefined;
    return loadReviews(db, fields, firstPerParent(reviews.productId, ids, args.first, filter));
  });
}
