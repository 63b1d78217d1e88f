import { DateTimeType, DecimalType, QueryOrder, raw, Type } from '@mikro-orm/core';
import { expect, onTestFinished, test } from 'vitest';
import { cursorsFor } from '../../../src/loader/read/cursors.js';
import type { Untyped } from '../../support/data.js';
import type { Suite } from '../support/app.js';
import { IS_VERSION_7 } from './connect.js';
import { ids, openEntities, serve, walk } from './schemas.js';

const PAGES = `
  type Query { page(first: Int, after: String): ItemPage }
  type ItemPage { nodes: [Item] cursor: String }
  type Item { id: Int }`;

class MomentType extends Type<{ at: Date }, Date> {
  override convertToDatabaseValue = (moment: Untyped) => moment.at;
  override convertToJSValue = (at: Date) => ({ at: new Date(at) });
  override getColumnType = (_: unknown, platform: Untyped) =>
    platform.getDateTimeTypeDeclarationSQL({ length: 3 });
}

const days = [3, 1, 2, 1, 3].map((day) => new Date(Date.UTC(2024, 0, day, 12, 0, 0, 250)));
const amounts = ['10.50', '9.25', '100.00', '9.25', '-1.00'];

const shop = ({ items = {}, item = {}, links = {} }: Record<string, object> = {}) => ({
  Size: { embeddable: true, properties: { depth: 'integer' } },
  Cat: { properties: { name: 'string' } },
  Shop: {
    properties: {
      items: { kind: '1:m', entity: 'Item', mappedBy: 'shop', ...items },
      featured: { kind: 'm:n', entity: 'Item', owner: true, ...items },
      links: { kind: '1:m', entity: 'Link', mappedBy: 'shop', ...links },
    },
  },
  Item: {
    ...item,
    properties: {
      score: { type: 'integer', nullable: true },
      size: { kind: 'embedded', entity: 'Size' },
      shop: { kind: 'm:1', entity: 'Shop' },
      cat: { kind: 'm:1', entity: 'Cat', nullable: true },
    },
  },
  Link: {
    properties: { shop: { kind: 'm:1', entity: 'Shop' }, item: { kind: 'm:1', entity: 'Item' } },
  },
});

const SHOP_ROWS = `
  insert into cat (id, name) values (1, 'z'), (2, 'a'), (3, 'm');
  insert into shop (id) values (1);
  insert into item (id, score, size_depth, shop_id, cat_id) values
    (1, 5, 2, 1, 1), (2, null, 4, 1, 3), (3, 9, 1, 1, null), (4, 1, 3, 1, 2);
  insert into shop_featured (shop_id, item_id) values (1, 1), (1, 2), (1, 3), (1, 4);
  insert into link (id, shop_id, item_id) values (1, 1, 1), (2, 1, 1), (3, 1, 2);
`;

export function orderTests(suite: Suite) {
  async function openItems(value: object, values: unknown[]) {
    const opened = await openEntities(suite, { Item: { properties: { value } } }, '');
    const em = opened.orm.em.fork();
    values.forEach((value, index) => em.create(opened.entities['Item'], { id: index + 1, value }));
    await em.flush();
    const pages = (orderBy: string[]) =>
      serve(opened.orm, { typeDefs: PAGES, roots: { page: ['Item', 'page', { orderBy }] } });
    return { ...opened, pages };
  }

  async function expectWholePages(value: object, values: unknown[]) {
    const { find, pages } = await openItems(value, values);
    for (const [term, direction] of Object.entries({ value: 'asc', '-value': 'desc' })) {
      const found = await find('Item', {}, { orderBy: { value: direction, id: 'asc' } });
      expect(await walk(pages([term]))).toEqual(ids(found));
    }
  }

  test.each<[string, object, unknown[]]>([
    [
      'an enum',
      { enum: true, items: ['low', 'mid', 'high'] },
      ['high', 'low', 'mid', 'high', 'low'],
    ],
    ['a Date', { type: 'Date', length: 3 }, days],
    ['a date', { type: 'date' }, days.map((day) => day.toJSON().slice(0, 10))],
    ['a custom type of time', { type: MomentType }, days.map((at) => ({ at }))],
    ['a decimal', { type: 'decimal', precision: 8, scale: 2 }, amounts],
    ['a big integer', { type: 'bigint' }, [10n, 9n, 100n, 9n, -1n]],
    ['a boolean', { type: 'boolean' }, [true, false, true, false, true]],
    [
      'a formula',
      { type: 'bigint', formula: (alias: unknown) => `(${alias}.id * 7) % 11` },
      [0n, 0n, 0n, 0n, 0n],
    ],
  ])('pages by %s show every row once', (_name, value, values) => expectWholePages(value, values));

  test.each<[Untyped, object, unknown[]]>([
    [DateTimeType, { length: 3 }, days],
    [DecimalType, { precision: 8, scale: 2, runtimeType: 'number' }, amounts.map(Number)],
  ])("pages do not depend on the names of MikroORM's classes (%#)", (type, options, values) => {
    const { name } = type;
    Object.defineProperty(type, 'name', { value: `_${name}` });
    onTestFinished(() => void Object.defineProperty(type, 'name', { value: name }));
    return expectWholePages({ type: new type(), ...options }, values);
  });

  test.each<[string, object, unknown[]]>([
    ['NaN', { type: 'double' }, [1]],
    ['Infinity', { type: 'decimal' }, ['1']],
    ['infinity', { type: 'Date' }, days],
  ])('a forged cursor with %s is bad input, unless the database has it', async (text, ...item) => {
    const { pages, database } = await openItems(...item);
    const terms = ['value', 'id'].map((name) => ({
      name,
      isDescending: false,
      isNullable: false,
    }));
    const cursor = cursorsFor('Item', terms, []).write([text, 1]);
    const { errors } = await pages(['value']).execute(`{ page(after: "${cursor}") { cursor } }`);
    const code = errors?.[0]?.extensions['code'];
    expect(code).toBe(database.dialect === 'postgres' ? undefined : 'BAD_USER_INPUT');
  });

  async function openShop(declared?: Record<string, object>, options?: object) {
    const { orm, find } = await openEntities(suite, shop(declared), SHOP_ROWS);
    const query = serve(orm, {
      typeDefs: `
        type Query { shop: Shop items: [Item] }
        type Shop { items: [Item] two: [Item] featured: [Item] linked: [Item] linkedCount: Int }
        type Item { id: Int }`,
      mapping: {
        Shop: {
          fields: {
            two: { relation: 'items', limit: 2 },
            linked: { relation: 'links.item' },
            linkedCount: { count: 'linked' },
          },
        },
      },
      roots: { shop: ['Shop', 'one'], items: ['Item', 'many'] },
      ...(options && { options }),
    });
    return { find, query };
  }

  async function expectOwnOrder(declared: Record<string, object>) {
    const { find, query } = await openShop(declared);
    const [own] = await find('Shop');
    const items = ids(await own.items.loadItems());
    expect(items).not.toEqual([1, 2, 3, 4]);
    const data = await query('{ shop { items { id } two { id } featured { id } } items { id } }');
    expect(ids(data.shop.items)).toEqual(items);
    expect(ids(data.shop.two)).toEqual(items.slice(0, 2));
    expect(ids(data.shop.featured)).toEqual(ids(await own.featured.loadItems()));
    expect(ids(data.items)).toEqual(ids(await find('Item')));
  }

  test.each([
    { score: QueryOrder.DESC_NULLS_LAST },
    { score: QueryOrder.ASC_NULLS_FIRST },
    { score: 'asc' },
    { score: -1 },
    { cat: { name: 'asc' } },
    { cat: 'desc' },
    { size: { depth: 'desc' } },
  ])('a relation with the orderBy %j is in that order', (orderBy) =>
    expectOwnOrder({ items: { orderBy } }),
  );

  test.runIf(IS_VERSION_7)("an entity's orderBy applies, after that of the relation", () =>
    expectOwnOrder({ item: { orderBy: { score: 'desc' } }, items: { orderBy: { shop: 'asc' } } }),
  );

  test('a declared order in raw SQL gives a warning', async () => {
    const warnings: Untyped[] = [];
    const orderBy = { [raw('score + 1')]: 'desc' };
    const { query } = await openShop(
      { items: { orderBy } },
      { onWarning: (one: unknown) => warnings.push(one) },
    );
    await query('{ shop { items { id } } }');
    expect(warnings).toMatchObject([
      { code: 'ORDER_NOT_APPLIED', message: expect.stringContaining('the relation "items"') },
    ]);
  });

  test("an edge shows no join row that its relation's where hides", async () => {
    const { orm } = await openEntities(
      suite,
      shop({ links: { where: { id: [2, 3] } } }),
      SHOP_ROWS,
    );
    const query = serve(orm, {
      typeDefs: `
        type Query { shop: Shop }
        type Shop { linked: LinkPage }
        type LinkPage { edges: [LinkEdge] }
        type LinkEdge { id: Int node: Item }
        type Item { id: Int }`,
      mapping: {
        Shop: { fields: { linked: { relation: 'links.item' } } },
        LinkEdge: { model: 'Link' },
      },
      roots: { shop: ['Shop', 'one'] },
    });
    const data = await query('{ shop { linked { edges { id } } } }');
    expect(ids(data.shop.linked.edges)).toEqual([2, 3]);
  });

  test('a pair that a join entity holds twice is one row, in the order of its relation', async () => {
    const { query } = await openShop({ links: { orderBy: { id: 'desc' } } });
    expect(await query('{ shop { linked { id } linkedCount } }')).toEqual({
      shop: { linked: [{ id: 2 }, { id: 1 }], linkedCount: 2 },
    });
  });
}
