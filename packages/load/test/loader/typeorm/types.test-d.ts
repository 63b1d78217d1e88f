import type { Entries } from '@graphql-selected/runtime';
import type { GraphQLResolveInfo } from 'graphql';
import { MoreThan } from 'typeorm';
import type { DataSource, EntityManager } from 'typeorm';
import { expectTypeOf, test } from 'vitest';
import { reads } from '../../../src/index.js';
import type { Page } from '../../../src/index.js';
import { createLoader } from '../../../src/orms/typeorm.js';
import type { Customer, Payment, Purchase } from './shop.js';

interface SelectedCustomer {
  readonly purchases?: Entries<SelectedPurchase, { readonly status?: string; readonly by: string }>;
  readonly paymentCount?: Entries;
}
interface SelectedPurchase {
  readonly status?: Entries;
}
interface Context {
  customerId: number;
  manager: EntityManager;
}

declare const dataSource: DataSource;
declare const info: GraphQLResolveInfo;
declare const context: Context;
const create = createLoader<
  { Customer: SelectedCustomer; Purchase: SelectedPurchase },
  { Customer: Customer; Purchase: Purchase; Payment: Payment },
  Context
>;

test('the mapping takes conditions, embedded columns and lazy relations, with no cast', () => {
  create(
    dataSource,
    {
      Customer: {
        orderBy: ['-address.city'],
        fields: {
          purchases: { where: ({ args }) => ({ status: args.status }), orderBy: ['-createdAt'] },
          paymentCount: { count: 'payments', where: () => ({ id: MoreThan(1) }) },
        },
      },
      Purchase: {
        where: ({ context }) => [{ status: 'paid' }, { customer: { id: context.customerId } }],
      },
    },
    { db: ({ context }) => context.manager },
  );
});

test('a wrong name or value in the mapping does not compile', () => {
  // @ts-expect-error The column is of another entity.
  create(dataSource, { Customer: { fields: { purchases: { where: () => ({ first: 'Ada' }) } } } });
  // @ts-expect-error The column holds text.
  create(dataSource, { Purchase: { where: ({ context }) => ({ status: context.customerId }) } });
  // @ts-expect-error A client's free text is no column name.
  create(dataSource, { Customer: { fields: { purchases: { orderBy: ({ args }) => [args.by] } } } });
  // @ts-expect-error There is no such relation.
  create(dataSource, { Customer: { fields: { paymentCount: { count: 'paymnts' } } } });
  // @ts-expect-error A repository is no entity manager.
  create(dataSource, {}, { db: () => dataSource.getRepository('Customer') });
});

test('root calls return entities', async () => {
  const loader = create(dataSource);
  const customer = await loader.Customer.one({ info, context, where: { id: 1 } });
  expectTypeOf(customer).toExtend<Customer | null>();
  expectTypeOf(await loader.Purchase.page({ info, context })).toExtend<Page<Purchase>>();
  // @ts-expect-error The key is a number.
  await loader.Customer.one({ info, context, where: { id: '1' } });
});

test("reads types a resolver's parent as exactly its columns", () => {
  const field = (resolver: { resolve: (parent: Purchase, ...rest: never[]) => unknown }) =>
    resolver;
  field(reads(['status', 'customer.first'], (one) => `${one.status} ${one.customer?.first}`));
  // @ts-expect-error It does not list the column.
  field(reads(['status'], (purchase) => purchase.createdAt));
});

test('find takes what visible returns', async () => {
  const where = await create(dataSource).Purchase.visible({ context });
  await dataSource.getRepository<Purchase>('Purchase').find({ where });
});
