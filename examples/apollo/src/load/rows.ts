import type { PerAlias } from '@graphql-selected/runtime';
import type { SelectResultFields } from 'drizzle-orm/query-builders/select.types';
import type * as tables from '../db/tables.js';
import type { PageInfo } from '../generated/resolvers.js';

/** A row with the given key, and whichever other columns were selected. */
type Row<Table extends { $inferSelect: object }, Key extends keyof Table['$inferSelect']> = Pick<
  Table['$inferSelect'],
  Key
> &
  Partial<Table['$inferSelect']>;

/** What a statement returns. Drizzle cannot infer it when a join depends on an `if`. */
export type RowsOf<Columns> = SelectResultFields<Columns>[];

export type WithParent<Child> = Child & { parentId: number };

/** A list with arguments. The default resolver calls it, and gets the rows of its own alias. */
export type List<Child> = PerAlias<Promise<Child[]>>;

export interface CustomerRow extends Row<typeof tables.customers, 'id'> {
  __typename?: 'Customer';
  orders: List<OrderRow>;
}

export interface OrderRow extends Row<typeof tables.orders, 'id'> {
  customer: CustomerRow | undefined;
  payment?: PaymentRow | null;
  items: List<OrderItemRow>;
}

export interface OrderItemRow extends Row<typeof tables.orderItems, 'id'> {
  product: ProductRow | undefined;
}

export interface ProductRow extends Row<typeof tables.products, 'id'> {
  __typename?: 'Product';
  inventory?: InventoryRow | null | undefined;
  reviews: List<ReviewRow>;
}

export interface ReviewRow extends Row<typeof tables.reviews, 'id'> {
  author: CustomerRow | undefined;
}

export type InventoryRow = Row<typeof tables.inventory, 'productId'>;

export type PaymentRow = Row<typeof tables.payments, 'method'>;

export interface OrderPage {
  nodes: OrderRow[];
  edges: { cursor: string; node: OrderRow }[];
  pageInfo: PageInfo;
  totalCount: number | undefined;
}
