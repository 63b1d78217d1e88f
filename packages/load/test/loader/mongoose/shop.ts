// A shop that uses Mongoose's own features, with ObjectIds for keys.
import type { Untyped } from '../../support/data.js';

export const hex = (number: number) => number.toString(16).padStart(24, '0');

export async function createShop(mongoose: Untyped) {
  const { Schema } = mongoose;
  const ref = (model: string) => ({ type: Schema.Types.ObjectId, ref: model });
  const byCustomer = { ref: 'Purchase', localField: '_id', foreignField: 'customer' };

  const customer = new Schema({
    first: String,
    last: String,
    nickname: String,
    tier: { type: String, default: 'basic' },
    token: { type: String, select: false },
    address: new Schema({ street: String, city: String, depot: ref('Depot') }, { _id: false }),
    contact: { email: String, phone: String },
    wishes: [ref('Product')],
  });
  customer.virtual('name').get(function (this: Untyped) {
    return `${this.first} ${this.last}`;
  });
  customer.method('greet', function (this: Untyped, word: string) {
    return `${word}, ${this.first}`;
  });
  customer.virtual('purchases', byCustomer);
  customer.virtual('paid', { ...byCustomer, match: { status: 'paid' }, options: { sort: '-_id' } });
  customer.virtual('purchaseCount', { ...byCustomer, count: true });
  customer.virtual('firstTwo', { ...byCustomer, perDocumentLimit: 2 });
  customer.virtual('payments', { ...byCustomer, ref: 'Payment' });

  const product = new Schema({ label: String, price: Number, retired: Boolean });
  product.pre('find', function (this: Untyped) {
    this.where({ retired: { $ne: true } });
  });

  const line = new Schema({ product: ref('Product'), quantity: Number, remark: String });
  const purchase = new Schema({ status: String, customer: ref('Customer'), lines: [line] });
  const payment = new Schema({ customer: ref('Customer') }, { discriminatorKey: 'kind' });

  const Payment = mongoose.model('Payment', payment);
  const models = {
    Customer: mongoose.model('Customer', customer),
    Depot: mongoose.model('Depot', new Schema({ title: String })),
    Product: mongoose.model('Product', product),
    Purchase: mongoose.model('Purchase', purchase),
    Payment,
    Card: Payment.discriminator('Card', new Schema({ digits: String })),
    Voucher: Payment.discriminator('Voucher', new Schema({ code: String, gift: ref('Product') })),
  };
  await insertDocuments(models, (number) => new mongoose.Types.ObjectId(hex(number)));
  return models;
}

/** Bo has no optional path. Product 3 is retired, and there is no product 9. */
async function insertDocuments(models: Untyped, id: (number: number) => unknown) {
  const line = (key: number, product: number, quantity: number) => {
    return { _id: id(key), product: id(product), quantity, remark: 'long' };
  };
  const documents = {
    Depot: [{ title: 'North' }],
    Customer: [
      {
        ...{ first: 'Ada', last: 'Ames', nickname: 'A', tier: 'gold', token: 'secret' },
        address: { street: 'Elm St', city: 'Oslo', depot: id(1) },
        contact: { email: 'ada@example.test', phone: '555' },
        wishes: [id(2), id(9), id(3), id(1), id(2)],
      },
      { first: 'Bo', last: 'Berg' },
    ],
    Product: [
      { label: 'cup', price: 250 },
      { label: 'pot', price: 900 },
      { label: 'jug', price: 400, retired: true },
    ],
    Purchase: [
      { status: 'paid', customer: id(1), lines: [line(11, 1, 2), line(12, 2, 1)] },
      { status: 'new', customer: id(1), lines: [line(13, 3, 5)] },
      { status: 'paid', customer: id(1), lines: [] },
      { status: 'paid', customer: id(2), lines: [line(14, 2, 7)] },
    ],
    Payment: [
      { kind: 'Card', customer: id(1), digits: '42' },
      { kind: 'Voucher', customer: id(1), code: 'FREE', gift: id(1) },
    ],
  };
  for (const [name, rows] of Object.entries(documents)) {
    const keyed = rows.map((row, index) => ({ _id: id(index + 1), ...row }));
    await models[name].collection.insertMany(keyed);
  }
}

export const typeDefs = `
  scalar JSON
  type Query {
    customers(match: JSON): [Customer!]!, purchases: [Purchase!]!, payments: [Payment!]!, cards: [Card!]!
    history(first: Int, after: String): History!
  }
  type Customer {
    id: ID!, _id: ID!, first: String!, name: String!, nickname: String, tier: String
    address: Address, contact: Contact, wishes: [Product!]
    purchases: [Purchase!]!, paid: [Purchase!]!, purchaseCount: Int!, payments: [Payment!]!
  }
  type Address { street: String, city: String, depot: Depot }
  type Contact { email: String, phone: String }
  type Depot { title: String! }
  type Product { id: ID!, label: String!, price: Int! }
  type Purchase { id: ID!, status: String!, customer: Customer!, lines: [Line!]! }
  type Line { id: ID!, quantity: Int!, remark: String!, product: Product }
  interface Payment { id: ID!, customer: Customer! }
  type Card implements Payment { id: ID!, customer: Customer!, digits: String! }
  type Voucher implements Payment { id: ID!, customer: Customer!, code: String!, gift: Product }
  type History { nodes: [Purchase!]!, cursor: String, totalCount: Int! }`;

const labels = (...names: string[]) => names.map((label) => ({ label }));
const ids = (...numbers: number[]) => numbers.map((number) => ({ id: hex(number) }));

/** What both the loader and the projector must answer: a name, a query and its first field's value. */
export const ANSWERS: [string, string, unknown][] = [
  ['`id` and `_id`', '{ customers { id _id } }', [1, 2].map((n) => ({ id: hex(n), _id: hex(n) }))],
  ['a virtual', '{ customers { name } }', [{ name: 'Ada Ames' }, { name: 'Bo Berg' }]],
  [
    'a ref',
    '{ purchases { customer { first } } }',
    ['Ada', 'Ada', 'Ada', 'Bo'].map((first) => ({ customer: { first } })),
  ],
  [
    'an array of refs, in its order, without missing or filtered documents',
    '{ customers { wishes { label } } }',
    [{ wishes: labels('pot', 'cup', 'pot') }, { wishes: [] }],
  ],
  [
    'a ref in a subdocument',
    '{ customers { address { city depot { title } } } }',
    [{ address: { city: 'Oslo', depot: { title: 'North' } } }, { address: null }],
  ],
  [
    'refs in an array of subdocuments',
    '{ purchases { lines { id product { label } } } }',
    [
      { lines: [11, 12].map((n, at) => ({ id: hex(n), product: labels('cup', 'pot')[at] })) },
      { lines: [{ id: hex(13), product: null }] },
      { lines: [] },
      { lines: [{ id: hex(14), product: { label: 'pot' } }] },
    ],
  ],
  [
    'populated virtuals, with their match, sort and count',
    '{ customers { purchases { id } paid { id } purchaseCount } }',
    [
      { purchases: ids(1, 2, 3), paid: ids(3, 1), purchaseCount: 3 },
      { purchases: ids(4), paid: ids(4), purchaseCount: 1 },
    ],
  ],
  [
    'discriminators, with a ref that only one has',
    '{ payments { ... on Card { digits } ... on Voucher { code gift { label } } } }',
    [{ digits: '42' }, { code: 'FREE', gift: { label: 'cup' } }],
  ],
  [
    'discriminators beneath a virtual',
    '{ customers { payments { __typename ... on Card { digits } } } }',
    [
      { payments: [{ __typename: 'Card', digits: '42' }, { __typename: 'Voucher' }] },
      { payments: [] },
    ],
  ],
  [
    "a discriminator's own model",
    '{ cards { digits customer { first } } }',
    [{ digits: '42', customer: { first: 'Ada' } }],
  ],
];
