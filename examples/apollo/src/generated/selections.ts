import type { StrictAccessor as $Accessor, Entries as $Entries, StrictSelection as $Strict } from '@graphql-selected/runtime';
import { accessor as $accessor } from '@graphql-selected/runtime';
import type * as $types from './resolvers.js';

type Scalar$ID = $types.Scalars['ID']['input'];
type Scalar$Int = $types.Scalars['Int']['input'];
type Scalar$String = $types.Scalars['String']['input'];

export type Input$OrderItemInput = { productId: Scalar$ID; quantity: Scalar$Int };

export type Input$PlaceOrderInput = { customerId: Scalar$ID; items: Input$OrderItemInput[] };

export interface SelectedBankTransfer extends $Strict<'BankTransfer'> {
  readonly __typename?: $Entries;
  readonly amount?: $Entries;
  readonly paidAt?: $Entries;
  readonly reference?: $Entries;
}

export interface SelectedCardPayment extends $Strict<'CardPayment'> {
  readonly __typename?: $Entries;
  readonly amount?: $Entries;
  /** The last four digits of the card. */
  readonly last4?: $Entries;
  readonly paidAt?: $Entries;
}

export interface SelectedCustomer extends $Strict<'Customer'> {
  readonly __typename?: $Entries;
  readonly email?: $Entries;
  readonly id?: $Entries;
  readonly name?: $Entries;
  readonly orders?: $Entries<SelectedOrder, {
    readonly limit: Scalar$Int;
    readonly status?: $types.OrderStatus | null;
  }>;
}

export interface SelectedInventory extends $Strict<'Inventory'> {
  readonly __typename?: $Entries;
  readonly inStock?: $Entries;
  readonly warehouse?: $Entries;
}

export interface SelectedMutation extends $Strict<'Mutation'> {
  readonly __typename?: $Entries;
  /** Takes the items out of stock and opens an order, or changes nothing. */
  readonly placeOrder?: $Entries<SelectedPlaceOrderPayload, { readonly input: Input$PlaceOrderInput }>;
}

export interface SelectedOrder extends $Strict<'Order'> {
  readonly __typename?: $Entries;
  readonly customer?: $Entries<SelectedCustomer>;
  readonly id?: $Entries;
  /** The lines of the order, as they were added. */
  readonly items?: $Entries<SelectedOrderItem, { readonly limit: Scalar$Int }>;
  /** Null while the order is open. */
  readonly payment?: $Entries<SelectedPayment>;
  readonly placedAt?: $Entries;
  readonly status?: $Entries;
  /** The price of all items, in cents. */
  readonly total?: $Entries;
  /** From the shipping service, not from the database. */
  readonly tracking?: $Entries<SelectedTracking>;
}

export interface SelectedOrderConnection extends $Strict<'OrderConnection'> {
  readonly __typename?: $Entries;
  readonly edges?: $Entries<SelectedOrderEdge>;
  readonly nodes?: $Entries<SelectedOrder>;
  readonly pageInfo?: $Entries<SelectedPageInfo>;
  /** How many orders match, on all pages. */
  readonly totalCount?: $Entries;
}

export interface SelectedOrderEdge extends $Strict<'OrderEdge'> {
  readonly __typename?: $Entries;
  readonly cursor?: $Entries;
  readonly node?: $Entries<SelectedOrder>;
}

export interface SelectedOrderItem extends $Strict<'OrderItem'> {
  readonly __typename?: $Entries;
  readonly id?: $Entries;
  readonly product?: $Entries<SelectedProduct>;
  readonly quantity?: $Entries;
  readonly sku?: $Entries;
  /** What one cost when the order was placed, in cents. */
  readonly unitPrice?: $Entries;
}

export interface SelectedPageInfo extends $Strict<'PageInfo'> {
  readonly __typename?: $Entries;
  readonly endCursor?: $Entries;
  readonly hasNextPage?: $Entries;
}

export interface SelectedPayment extends $Strict<'Payment'> {
  readonly __typename?: $Entries;
  /** In cents. */
  readonly amount?: $Entries;
  readonly paidAt?: $Entries;
  /** The exact selection for a result of each possible type. */
  readonly $on: {
    readonly BankTransfer: SelectedBankTransfer;
    readonly CardPayment: SelectedCardPayment;
  };
}

export interface SelectedPlaceOrderPayload extends $Strict<'PlaceOrderPayload'> {
  readonly __typename?: $Entries;
  /** Null if the order was refused. */
  readonly order?: $Entries<SelectedOrder>;
  /** Why the order was refused. */
  readonly refusal?: $Entries;
}

export interface SelectedProduct extends $Strict<'Product'> {
  readonly __typename?: $Entries;
  readonly description?: $Entries;
  readonly id?: $Entries;
  /** Null for a product that is no longer sold. */
  readonly inventory?: $Entries<SelectedInventory>;
  readonly name?: $Entries;
  /** In cents. */
  readonly price?: $Entries;
  readonly reviews?: $Entries<SelectedReview, {
    readonly first: Scalar$Int;
    readonly minRating?: Scalar$Int | null;
  }>;
  readonly sku?: $Entries;
}

/** Lists come oldest first. */
export interface SelectedQuery extends $Strict<'Query'> {
  readonly __typename?: $Entries;
  readonly customer?: $Entries<SelectedCustomer, { readonly id: Scalar$ID }>;
  readonly order?: $Entries<SelectedOrder, { readonly id: Scalar$ID }>;
  readonly orders?: $Entries<SelectedOrderConnection, {
    readonly after?: Scalar$String | null;
    readonly first: Scalar$Int;
    readonly status?: $types.OrderStatus | null;
  }>;
  readonly product?: $Entries<SelectedProduct, { readonly id: Scalar$ID }>;
  /** Products, then customers, whose name contains the text in any case. */
  readonly search?: $Entries<SelectedSearchResult, { readonly limit: Scalar$Int; readonly text: Scalar$String }>;
}

export interface SelectedReview extends $Strict<'Review'> {
  readonly __typename?: $Entries;
  readonly author?: $Entries<SelectedCustomer>;
  readonly body?: $Entries;
  readonly id?: $Entries;
  /** From 1 to 5. */
  readonly rating?: $Entries;
}

export interface SelectedSearchResult extends $Strict<'SearchResult'> {
  readonly __typename?: $Entries;
  /** The exact selection for a result of each possible type. */
  readonly $on: {
    readonly Customer: SelectedCustomer;
    readonly Product: SelectedProduct;
  };
}

export interface SelectedTracking extends $Strict<'Tracking'> {
  readonly __typename?: $Entries;
  readonly carrier?: $Entries;
  readonly number?: $Entries;
}

/** The selection of each type, by its GraphQL name. */
export interface SelectedTypes {
  readonly BankTransfer: SelectedBankTransfer;
  readonly CardPayment: SelectedCardPayment;
  readonly Customer: SelectedCustomer;
  readonly Inventory: SelectedInventory;
  readonly Mutation: SelectedMutation;
  readonly Order: SelectedOrder;
  readonly OrderConnection: SelectedOrderConnection;
  readonly OrderEdge: SelectedOrderEdge;
  readonly OrderItem: SelectedOrderItem;
  readonly PageInfo: SelectedPageInfo;
  readonly Payment: SelectedPayment;
  readonly PlaceOrderPayload: SelectedPlaceOrderPayload;
  readonly Product: SelectedProduct;
  readonly Query: SelectedQuery;
  readonly Review: SelectedReview;
  readonly SearchResult: SelectedSearchResult;
  readonly Tracking: SelectedTracking;
}

/** The selection of the type with this GraphQL name. */
export type Selected<Name extends keyof SelectedTypes> = SelectedTypes[Name];

export const selectBankTransfer: $Accessor<SelectedBankTransfer> = /* @__PURE__ */ $accessor('BankTransfer');
export const selectCardPayment: $Accessor<SelectedCardPayment> = /* @__PURE__ */ $accessor('CardPayment');
export const selectCustomer: $Accessor<SelectedCustomer> = /* @__PURE__ */ $accessor('Customer');
export const selectInventory: $Accessor<SelectedInventory> = /* @__PURE__ */ $accessor('Inventory');
export const selectMutation: $Accessor<SelectedMutation> = /* @__PURE__ */ $accessor('Mutation');
export const selectOrder: $Accessor<SelectedOrder> = /* @__PURE__ */ $accessor('Order');
export const selectOrderConnection: $Accessor<SelectedOrderConnection> = /* @__PURE__ */ $accessor('OrderConnection');
export const selectOrderEdge: $Accessor<SelectedOrderEdge> = /* @__PURE__ */ $accessor('OrderEdge');
export const selectOrderItem: $Accessor<SelectedOrderItem> = /* @__PURE__ */ $accessor('OrderItem');
export const selectPageInfo: $Accessor<SelectedPageInfo> = /* @__PURE__ */ $accessor('PageInfo');
export const selectPayment: $Accessor<SelectedPayment> = /* @__PURE__ */ $accessor('Payment');
export const selectPlaceOrderPayload: $Accessor<SelectedPlaceOrderPayload> = /* @__PURE__ */ $accessor('PlaceOrderPayload');
export const selectProduct: $Accessor<SelectedProduct> = /* @__PURE__ */ $accessor('Product');
export const selectQuery: $Accessor<SelectedQuery> = /* @__PURE__ */ $accessor('Query');
export const selectReview: $Accessor<SelectedReview> = /* @__PURE__ */ $accessor('Review');
export const selectSearchResult: $Accessor<SelectedSearchResult> = /* @__PURE__ */ $accessor('SearchResult');
export const selectTracking: $Accessor<SelectedTracking> = /* @__PURE__ */ $accessor('Tracking');

/** Reads what the client selected beneath a field: one accessor per GraphQL type. */
export const select: {
  readonly BankTransfer: $Accessor<SelectedBankTransfer>;
  readonly CardPayment: $Accessor<SelectedCardPayment>;
  readonly Customer: $Accessor<SelectedCustomer>;
  readonly Inventory: $Accessor<SelectedInventory>;
  readonly Mutation: $Accessor<SelectedMutation>;
  readonly Order: $Accessor<SelectedOrder>;
  readonly OrderConnection: $Accessor<SelectedOrderConnection>;
  readonly OrderEdge: $Accessor<SelectedOrderEdge>;
  readonly OrderItem: $Accessor<SelectedOrderItem>;
  readonly PageInfo: $Accessor<SelectedPageInfo>;
  readonly Payment: $Accessor<SelectedPayment>;
  readonly PlaceOrderPayload: $Accessor<SelectedPlaceOrderPayload>;
  readonly Product: $Accessor<SelectedProduct>;
  /** Lists come oldest first. */
  readonly Query: $Accessor<SelectedQuery>;
  readonly Review: $Accessor<SelectedReview>;
  readonly SearchResult: $Accessor<SelectedSearchResult>;
  readonly Tracking: $Accessor<SelectedTracking>;
} = {
  BankTransfer: selectBankTransfer,
  CardPayment: selectCardPayment,
  Customer: selectCustomer,
  Inventory: selectInventory,
  Mutation: selectMutation,
  Order: selectOrder,
  OrderConnection: selectOrderConnection,
  OrderEdge: selectOrderEdge,
  OrderItem: selectOrderItem,
  PageInfo: selectPageInfo,
  Payment: selectPayment,
  PlaceOrderPayload: selectPlaceOrderPayload,
  Product: selectProduct,
  Query: selectQuery,
  Review: selectReview,
  SearchResult: selectSearchResult,
  Tracking: selectTracking,
};
