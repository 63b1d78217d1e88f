import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { afterAll, expect, test } from 'vitest';
import { createProjector } from '../../../src/orms/mongoose.js';
import type { Untyped } from '../../support/data.js';
import { openBlogs, preFind } from './blog.js';
import { connect } from './database.js';
import { ANSWERS, createShop, typeDefs } from './shop.js';

const { mongoose, takeStatements } = await connect();
afterAll(() => mongoose.disconnect());
const models: Untyped = await createShop(mongoose);
const openBlog = await openBlogs();

async function execute(source: string, { fields, lean = false }: Untyped = {}) {
  const project: Untyped = createProjector(mongoose, {
    Customer: { fields },
    Payment: { fields: { __typename: { columns: ['kind'] } } },
  });
  const root = (name: string) => (_parent, _args, _context, info) =>
    models[name].find({}, null, project[name](info)).sort('_id').lean(lean);
  const schema = makeExecutableSchema({
    typeDefs: `${typeDefs} extend type Customer { hasToken: Boolean! }`,
    resolvers: {
      Query: {
        customers: root('Customer'),
        purchases: root('Purchase'),
        payments: root('Payment'),
        cards: root('Card'),
      },
      Customer: { hasToken: ({ token }) => token !== undefined },
      Payment: { __resolveType: ({ kind }) => kind },
    },
  });
  takeStatements();
  const { data, errors } = await graphql({ schema, source });
  if (errors) throw errors[0];
  const [value] = Object.values<Untyped>(JSON.parse(JSON.stringify(data)));
  const paths = takeStatements().map(({ command }) => Object.keys(command.projection).sort());
  return { value, paths };
}

async function findWriter({ connection, Writer }: Untyped, selection: string, options?: object) {
  const project: Untyped = createProjector(connection, {}, options);
  const writer = (_parent, _args, _context, info) => Writer.findById(1, null, project.Writer(info));
  const schema = makeExecutableSchema({
    typeDefs: 'type Query { writer: Writer } type Writer { name: String, secret: String }',
    resolvers: { Query: { writer } },
  });
  return (await graphql({ schema, source: `{ writer { ${selection} } }` })).data?.writer;
}

test.each(ANSWERS)('answers %s', async (_name, source, expected) => {
  expect((await execute(source)).value).toEqual(expected);
});

test('loads only the selected paths, in subdocuments and populated documents too', async () => {
  const { paths } = await execute(
    '{ customers { address { city } contact { phone } purchases { lines { quantity } } } }',
  );
  expect(paths).toEqual([
    // Mongoose itself adds the name of a populated virtual.
    ['_id', 'address.city', 'contact.phone', 'purchases'],
    ['_id', 'customer', 'lines._id', 'lines.quantity'],
  ]);
});

test('loads only the declared paths of a virtual', async () => {
  const fields = { name: { columns: ['first', 'last'] } };
  expect(await execute('{ customers { name } }', { fields })).toEqual({
    value: [{ name: 'Ada Ames' }, { name: 'Bo Berg' }],
    paths: [['_id', 'first', 'last']],
  });
});

test('loads a `select: false` path only where the mapping names it', async () => {
  const source = '{ customers { hasToken } }';
  const fields = { hasToken: { columns: ['token'] } };
  expect((await execute(source)).value[0]).toEqual({ hasToken: false });
  expect((await execute(source, { fields })).value[0]).toEqual({ hasToken: true });
});

test.each([false, true])('populates a virtual and its way back, with lean: %s', async (lean) => {
  const { value } = await execute('{ customers { purchases { customer { first } } } }', { lean });
  expect(value[1]).toEqual({ purchases: [{ customer: { first: 'Bo' } }] });
});

test.each([
  [undefined, '***'],
  [{ Writer: false }, 'Ada'],
])(
  'loads the paths that a getter may read, with hooksHideData: %j',
  async (hooksHideData, name) => {
    const blog = await openBlog(({ writer }) =>
      writer.path('name').get(function (this: Untyped, value: string) {
        return this.isPrivate ? '***' : value;
      }),
    );
    expect(await findWriter(blog, 'name', { hooksHideData })).toEqual({ name });
  },
);

test("a hook's select({ secret: 0 }) hides the path", async () => {
  const blog = await openBlog(({ writer }) =>
    preFind(writer, (find) => find.select({ secret: 0 })),
  );
  expect(await findWriter(blog, 'name secret')).toEqual({ name: 'Ada', secret: null });
});
