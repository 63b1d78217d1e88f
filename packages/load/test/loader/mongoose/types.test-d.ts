import type { Entries } from '@graphql-selected/runtime';
import type { GraphQLResolveInfo } from 'graphql';
import mongoose, { model, Schema } from 'mongoose';
import type { ClientSession } from 'mongoose';
import { expectTypeOf, test } from 'vitest';
import { createLoader, createProjector } from '../../../src/orms/mongoose.js';

const Customer = model(
  'Customer',
  new Schema({ first: { type: String, required: true }, address: { city: String } }),
);
const Purchase = model(
  'Purchase',
  new Schema({ total: Number, customer: { type: Schema.Types.ObjectId, ref: 'Customer' } }),
);
const models = { Customer, Purchase };
type Models = typeof models;

interface SelectedCustomer {
  readonly name?: Entries;
  readonly purchases?: Entries<SelectedPurchase, { readonly least?: number; readonly by: string }>;
  readonly purchaseCount?: Entries;
}
interface SelectedPurchase {
  readonly total?: Entries;
}
interface Types {
  Customer: SelectedCustomer;
  Purchase: SelectedPurchase;
}
interface Context {
  customerId: string;
  session: ClientSession;
}

declare const info: GraphQLResolveInfo;
declare const context: Context;
const create = createLoader<Types, Models, Context>;

test('the mapping takes conditions, nested paths and virtuals, with no cast', () => {
  create(
    mongoose,
    {
      Customer: {
        orderBy: ['-address.city'],
        fields: {
          purchases: {
            where: ({ args }) => ({ total: { $gte: args.least } }),
            orderBy: ['-total'],
          },
          purchaseCount: { count: 'purchases' },
        },
      },
      Purchase: { where: ({ context }) => ({ customer: context.customerId }) },
    },
    { lean: true, db: ({ context }) => context.session },
  );
  create(mongoose.connection);
});

test('a wrong name or value in the mapping does not compile', () => {
  // @ts-expect-error The path is of another model.
  void create(mongoose).Purchase.many({ info, context, where: { first: 'Ada' } });
  // @ts-expect-error The path holds a number.
  create(mongoose, { Purchase: { where: ({ context }) => ({ total: context.customerId }) } });
  // @ts-expect-error A client's free text is no path.
  create(mongoose, { Customer: { fields: { purchases: { orderBy: ({ args }) => [args.by] } } } });
  // @ts-expect-error A model is no session or connection.
  create(mongoose, {}, { db: () => Customer });
});

test('root calls return documents', async () => {
  const customer = await create(mongoose).Customer.one({ info, context, where: { first: 'Ada' } });
  expectTypeOf(customer).toExtend<{ first: string; save(): unknown } | null>();
});

test("a projector's options fit a query, and its paths are checked", async () => {
  const project = createProjector<Types, Models>(mongoose, {
    Customer: { fields: { name: { columns: ['first'] } } },
  });
  expectTypeOf(await models.Customer.find({}, null, project.Customer(info))).toExtend<
    { first: string }[]
  >();
  createProjector<Types, Models>(mongoose, {
    // @ts-expect-error There is no such path.
    Customer: { fields: { name: { columns: ['frst'] } } },
  });
});

test('model takes the model, byKey an ObjectId, and find what visible returns', async () => {
  const loader = create(
    mongoose,
    { Customer: { model: Customer, fields: { name: { column: 'first' } } } },
    { models: { Purchase: { where: ({ context }) => ({ customer: context.customerId }) } } },
  );
  await loader.Purchase.byKey({ info, context, key: new mongoose.Types.ObjectId() });
  await Purchase.find(await loader.Purchase.visible({ context }));
});
