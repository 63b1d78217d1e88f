import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { reads } from '../../../src/index.js';
import { createLoader } from '../../../src/orms/mongoose.js';
import type { Untyped } from '../../support/data.js';
import { connect } from './database.js';
import { ANSWERS, createShop, hex, typeDefs } from './shop.js';

const { mongoose, takeStatements } = await connect();
afterAll(() => mongoose.disconnect());
const { Customer, Purchase } = await createShop(mongoose);

/** With `rows`, every root field returns those. Otherwise it makes a root call. */
async function execute(source: string, setUp: Untyped = {}) {
  const { rows, mapping, options, resolvers = {}, extend = '', variableValues } = setUp;
  const loader: Untyped = createLoader(
    mongoose,
    { Payment: { fields: { __typename: { columns: ['kind'] } } }, ...mapping },
    { ownRows: 'complete', ...options },
  );
  const root = (name: string, method: string) => (_parent, args, context, info) =>
    rows ?? loader[name][method]({ info, context, where: args.match });
  const own = {
    Query: {
      customers: root('Customer', 'many'),
      purchases: root('Purchase', 'many'),
      payments: root('Payment', 'many'),
      cards: root('Card', 'many'),
      history: root('Purchase', 'page'),
    },
    Payment: { __resolveType: ({ kind }) => kind },
  };
  const schema = loader.attach(
    makeExecutableSchema({ typeDefs: typeDefs + extend, resolvers: [own, resolvers] }),
  );
  takeStatements();
  const { data, errors } = await graphql({ schema, source, contextValue: {}, variableValues });
  if (errors) throw errors[0];
  const [value] = Object.values<Untyped>(JSON.parse(JSON.stringify(data)));
  return { value, commands: takeStatements().map(({ command }) => command) };
}

const query = async (source: string, setUp?: object) => (await execute(source, setUp)).value;
const pathsOf = (command: Untyped) => Object.keys(command.projection).sort();

describe.each([
  ['documents', {}],
  ['lean rows', { lean: true }],
  ['guarded documents', { guardColumns: true }],
  ['guarded lean rows', { guardColumns: true, lean: true }],
])('a root call that reads %s', (_name, options) => {
  test.each(ANSWERS)('answers %s', async (_name, source, expected) => {
    expect(await query(source, { options })).toEqual(expected);
  });

  test('loads only the selected paths of a subdocument, a nested path and an array', async () => {
    const { value, commands } = await execute(
      '{ customers { address { city } contact { phone } purchases { lines { quantity } } } }',
      { options },
    );
    expect(value[0]).toMatchObject({ address: { city: 'Oslo' }, contact: { phone: '555' } });
    expect(value[1].purchases).toEqual([{ lines: [{ quantity: 7 }] }]);
    expect(commands.map(pathsOf)).toEqual([
      ['_id', 'address.city', 'contact.phone'],
      ['_id', 'customer', 'lines._id', 'lines.quantity'],
    ]);
  });

  test('does not load a path again that a document lacks', async () => {
    const source = '{ customers { a: nickname b: nickname address { street } contact { email } } }';
    const { value, commands } = await execute(source, { options });
    expect(value[1]).toMatchObject({ a: null, b: null, address: null });
    expect(commands).toHaveLength(1);
  });

  test('reads the refs of all subdocuments in one query', async () => {
    const { commands } = await execute('{ purchases { lines { product { label } } } }', {
      options,
    });
    expect(commands.map(({ find }) => find)).toEqual(['purchases', 'products']);
  });

  test("applies a type's `where` to a ref in a subdocument and to an array of refs", async () => {
    const mapping = { Product: { where: () => ({ price: { $gt: 500 } }) } };
    const source = '{ customers { wishes { label } purchases { lines { product { label } } } } }';
    const [{ wishes, purchases }] = await query(source, { options, mapping });
    expect(wishes).toEqual([{ label: 'pot' }, { label: 'pot' }]);
    expect(purchases[0].lines).toEqual([{ product: null }, { product: { label: 'pot' } }]);
  });

  test('limits an array of refs and counts its documents, after the find middleware', async () => {
    const fields = { top: { relation: 'wishes', limit: 2 }, wishCount: { count: 'wishes' } };
    const rows = await query('{ customers { top { label } wishCount } }', {
      options,
      mapping: { Customer: { fields } },
      extend: 'extend type Customer { top: [Product!]!, wishCount: Int! }',
    });
    expect(rows).toEqual([
      { top: [{ label: 'pot' }, { label: 'cup' }], wishCount: 2 },
      { top: [], wishCount: 0 },
    ]);
  });

  test('counts a repeated ref once, also beside its list', async () => {
    const [ada] = await query('{ customers { wishes { label } wishCount } }', {
      options,
      mapping: { Customer: { fields: { wishCount: { count: 'wishes' } } } },
      extend: 'extend type Customer { wishCount: Int! }',
    });
    expect([ada.wishes.length, ada.wishCount]).toEqual([3, 2]);
  });

  test('pages by ObjectId', async () => {
    const first = await query('{ history(first: 3) { cursor totalCount } }', { options });
    const source = `{ history(after: "${first.cursor}") { nodes { id } } }`;
    expect(first.totalCount).toBe(4);
    expect(await query(source, { options })).toEqual({ nodes: [{ id: hex(4) }] });
  });
});

describe.each<[string, (model: Untyped) => Untyped]>([
  ['whole documents', (model) => model.find()],
  ['documents with only their _id', (model) => model.find().select('_id')],
  ['lean rows', (model) => model.find().lean()],
  ['lean rows with only their _id', (model) => model.find().select('_id').lean()],
  ['a bare { id }', async (model) => (await model.find()).map(({ id }) => ({ id }))],
])('parents that are %s', (_name, find) => {
  const answers = ANSWERS.filter(([, source]) => /^{ (customers|purchases)/.test(source));

  test.each(answers)('answer %s', async (_name, source, expected) => {
    const rows = await find(source.startsWith('{ customers') ? Customer : Purchase);
    const before = JSON.stringify(rows);
    expect(await query(source, { rows })).toEqual(expected);
    expect(JSON.stringify(rows)).toBe(before);
  });

  test('are reloaded at most once for a path that they lack', async () => {
    const rows = await find(Customer);
    const source = '{ customers { a: nickname b: nickname address { street } } }';
    const { value, commands } = await execute(source, { rows });
    expect(value.map(({ b }) => b)).toEqual(['A', null]);
    expect(commands.length).toBeLessThanOrEqual(1);
  });
});

describe('resolvers', () => {
  const extend = 'extend type Customer { own: String }';
  const own = async (resolver: unknown, rows?: unknown) =>
    (
      await query('{ customers { own } }', {
        rows,
        extend,
        resolvers: { Customer: { own: resolver } },
      })
    ).map(({ own }) => own);

  test('get documents with methods and defaults', async () => {
    const resolver = (row: Untyped) => `${row instanceof Customer} ${row.greet('Hi')} ${row.tier}`;
    const expected = ['true Hi, Ada gold', 'true Hi, Bo basic'];
    expect(await own(resolver)).toEqual(expected);
    expect(await own(resolver, await Customer.find().select('_id'))).toEqual(expected);
  });

  test('see a `select: false` path only if `reads` names it', async () => {
    expect(await own(({ token }) => token)).toEqual([null, null]);
    const resolver = reads(['token'], ({ token }: Untyped) => token);
    expect(await own(resolver)).toEqual(['secret', null]);
    expect(await own(resolver, await Customer.find())).toEqual(['secret', null]);
  });

  test('can save a document without writing what the loader added', async () => {
    onTestFinished(() => Customer.updateOne({ _id: hex(1) }, { nickname: 'A' }).exec());
    const before = await Customer.findById(hex(1)).lean();
    const resolver = reads(['wishes.label', 'nickname'], async (row: Untyped) => {
      if (row.nickname) await row.set({ nickname: 'B' }).save();
    });
    await own(resolver);
    expect(await Customer.findById(hex(1)).lean()).toEqual({ ...before, nickname: 'B' });
  });

  test('do not show a hidden document that the user populated', async () => {
    const rows = await Customer.find().populate('wishes');
    const mapping = { Product: { where: () => ({ label: 'cup' }) } };
    const [ada] = await query('{ customers { wishes { label } } }', { rows, mapping });
    expect(ada.wishes).toEqual([{ label: 'cup' }]);
  });
});

describe('conditions', () => {
  test('`$or: []` matches nothing', async () => {
    const mapping = { Customer: { where: () => ({ $or: [] }) } };
    expect(await query('{ customers { id } }', { mapping })).toEqual([]);
  });

  test('hold under `sanitizeFilter` and `strictQuery`', async () => {
    mongoose.set({ sanitizeFilter: true, strictQuery: true });
    onTestFinished(() => void mongoose.set({ sanitizeFilter: false, strictQuery: false }));
    const mapping = {
      Card: { when: { kind: 'Card' }, where: () => ({ digits: '00' }) },
      Voucher: { when: { kind: 'Voucher' } },
    };
    const [ada] = await query('{ customers { payments { __typename } } }', { mapping });
    expect(ada.payments).toEqual([{ __typename: 'Voucher' }]);
  });

  test("refuse an operator from a client's JSON, at the root and on a relation", async () => {
    const variableValues = { match: { token: { $regex: '^s' } } };
    const refusal = {
      extensions: { code: 'BAD_USER_INPUT' },
      message: expect.stringContaining('operator $regex'),
    };
    const atRoot = 'query ($match: JSON) { customers(match: $match) { id } }';
    await expect(query(atRoot, { variableValues })).rejects.toMatchObject(refusal);

    const found = { relation: 'purchases', where: ({ args }) => ({ status: args.match.token }) };
    const onRelation = query('query ($match: JSON) { customers { found(match: $match) { id } } }', {
      variableValues,
      mapping: { Customer: { fields: { found } } },
      extend: 'extend type Customer { found(match: JSON): [Purchase!]! }',
    });
    await expect(onRelation).rejects.toMatchObject(refusal);
  });
});

describe('set-up', () => {
  test.each([
    ['a `select: false` path', 'token: String', /Customer\.token.*token: true/],
    ['a virtual with a limit', 'firstTwo: [Purchase!]!', /"firstTwo" has a limit/],
  ])('refuses a field for %s', async (_name, field, message) => {
    const extend = `extend type Customer { ${field} }`;
    await expect(query('{ __typename }', { extend })).rejects.toThrow(message);
  });

  test('does not warn of a field that a virtual answers', async () => {
    const warnings: unknown[] = [];
    await query('{ __typename }', { options: { onWarning: (warning) => warnings.push(warning) } });
    expect(warnings).toEqual([]);
  });

  test('refuses what is neither Mongoose nor a connection', () => {
    expect(() => createLoader(Customer)).toThrow(/Mongoose instance/);
  });

  test('reads from the connection that `db` returns', async () => {
    const tenant = mongoose.connection.useDb(`${mongoose.connection.name}_2`);
    await tenant.model('Customer', Customer.schema).create({ first: 'Zed' });
    const options = { db: () => tenant };
    expect(await query('{ customers { first } }', { options })).toEqual([{ first: 'Zed' }]);
  });
});
