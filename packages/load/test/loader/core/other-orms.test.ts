// Parts of the core that Drizzle never reaches. Its adapter is changed here to ask for them.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { createApp, whereOn } from '../support/app.js';
import { createFullApp } from '../support/full/app.js';
import { openSuite } from './open.js';

const state = vi.hoisted(() => ({ change: undefined as Untyped }));
vi.mock('../../../src/loader/build-loader.js', async (importOriginal) => {
  const { buildLoader } = await importOriginal<Untyped>();
  return {
    buildLoader: (adapter: Untyped, ...rest: unknown[]) =>
      buildLoader({ ...adapter, ...state.change?.(adapter) }, ...rest),
  };
});

function changeAdapter(change: (adapter: Untyped) => object) {
  state.change = change;
  onTestFinished(() => (state.change = undefined));
}

const suite = await openSuite();

test('a page by an edge follows its cursor where lists are cut in Node', async () => {
  const mapping = {
    Post: { fields: { links: { relation: 'postTags.tag', orderBy: () => ['edge.weight'] } } },
  };
  const uncut = createFullApp(suite, { mapping });
  const { postsByKey } = await uncut.query(
    '{ postsByKey(ids: [1]) { links(first: 1) { pageInfo { endCursor } } } }',
  );
  const source = `{ sortedPosts { links(first: 2, after: "${postsByKey[0].links.pageInfo.endCursor}") { nodes { name } } } }`;
  const expected = await uncut.query(source);
  expect(expected.sortedPosts[0].links.nodes).toHaveLength(2);

  changeAdapter((adapter) => ({
    whyNoLimitPerParent: () => 'the test says so',
    describeColumn: (...column: unknown[]) => ({
      ...adapter.describeColumn(...column),
      isNarrow: false,
    }),
  }));
  expect(await createFullApp(suite, { mapping }).query(source)).toEqual(expected);
});

describe('a rule on an embedded object, which no statement reads by itself', () => {
  const where = whereOn(suite.store, 'User', () => [{ id: 1 }]);

  function attach(Address: object, options: object = {}) {
    const address = { name: 'address', target: 'Address', from: [], to: [], isEmbedded: true };
    changeAdapter((adapter) => ({
      describe: () => [
        ...adapter
          .describe()
          .map((model: Untyped) =>
            model.name === 'tags' ? { ...model, relations: [...model.relations, address] } : model,
          ),
        { name: 'Address', columns: ['street'], relations: [], key: undefined },
      ],
    }));
    const typeDefs = 'type Address { street: String } extend type Tag { address: Address }';
    createApp(suite, { typeDefs, mapping: { Address }, options });
  }

  test('is refused', () => {
    expect(() => attach({ transform: () => ({}) })).toThrow('Address is an embedded object');
    expect(() => attach({}, { models: { Address: { where } } })).toThrow(
      'Address is an embedded object',
    );
  });

  test("is warned of, if it is the type's where", () => {
    const onWarning = vi.fn();
    attach({ where }, { onWarning });
    expect(onWarning.mock.calls).toMatchObject([[{ code: 'EMBEDDED_WHERE' }]]);
  });
});
