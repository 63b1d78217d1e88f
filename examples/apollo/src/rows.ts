// What codegen.yml maps each type to: the parent that its resolvers get.
import type { FlatRow } from '@graphql-selected/load/drizzle';
import type { Database } from './db/connect.js';

export type CustomerRow = FlatRow<Database, 'customers'>;
export type OrderRow = FlatRow<Database, 'orders'>;
export type OrderItemRow = FlatRow<Database, 'orderItems'>;
export type ProductRow = FlatRow<Database, 'products'>;
export type InventoryRow = FlatRow<Database, 'inventory'>;
export type ReviewRow = FlatRow<Database, 'reviews'>;
export type PaymentRow = FlatRow<Database, 'payments'>;
