// What codegen.yml maps each type to. A row is typed as whole, and holds what the projector loaded.
import type * as tables from './db/tables.js';
import type { PageInfo } from './generated/resolvers.js';

export type CustomerRow = typeof tables.customers.$inferSelect;
export type OrderRow = typeof tables.orders.$inferSelect & { items?: OrderItemRow[] };
export type OrderItemRow = typeof tables.orderItems.$inferSelect;
export type ProductRow = typeof tables.products.$inferSelect;
export type InventoryRow = typeof tables.inventory.$inferSelect;
export type ReviewRow = typeof tables.reviews.$inferSelect;
export type PaymentRow = typeof tables.payments.$inferSelect;

export interface OrderPage {
  nodes: OrderRow[];
  edges: { cursor: string; node: OrderRow }[];
  pageInfo: PageInfo;
  totalCount: number | undefined;
}
