import { expect, test } from 'vitest';
import { fullBlog, where } from '../support/full-blog.js';
import { ids, onlyStatement, type Orm } from '../support/harness.js';
import { allPages } from './pages.js';

const OWN = '__typename ... on Image { size: width } ... on Video { size: seconds }';

export function possibleTypes(orm: Orm) {
  test('each row takes the type that its column says, and a row of no type is left out', async () => {
    expect((await fullBlog(orm).data(`{ assets { name ${OWN} } }`)).assets).toEqual([
      { name: 'map', __typename: 'Image', size: 640 },
      { name: 'tour', __typename: 'Video', size: 90 },
      { name: 'blink', __typename: 'Video', size: 2 },
    ]);
    onlyStatement(orm);
  });

  test('works on relations, for an interface and a union', async () => {
    const { posts } = await fullBlog(orm).data(`{
      posts(limit: 2) { cover { ${OWN} } assets { ... on Image { post { id } } } }
    }`);
    expect(posts).toEqual([
      { cover: { __typename: 'Video', size: 90 }, assets: [{ post: { id: 1 } }, {}] },
      { cover: null, assets: [] },
    ]);
  });

  test('pages across the types', async () => {
    const pages = await allPages(
      fullBlog(orm),
      'assetPage',
      'take: 2, order: ["name"]',
      `id ${OWN}`,
    );
    expect(pages.map(ids)).toEqual([[4, 1], [2]]);
    expect((await fullBlog(orm).data('{ assetPage { totalCount } }')).assetPage.totalCount).toBe(3);
  });

  test('a field of one possible type gets only its rows', async () => {
    expect(ids((await fullBlog(orm).data('{ images { id } }')).images)).toEqual([1]);
  });

  test('each type keeps its own where, and the least limit holds', async () => {
    const long = where(orm, (sql, column) => sql`${column('seconds')} > 10`);
    const found = async (types) =>
      ids((await fullBlog(orm, { types }).data('{ assets { id } }')).assets);
    expect(await found({ Video: long })).toEqual([1, 2]);
    expect(await found({ Image: { limit: () => 1 }, Video: { limit: 2 } })).toEqual([1]);
    expect(await found({ Image: { orderBy: ['name'] }, Video: { orderBy: ['name'] } })).toEqual([
      4, 1, 2,
    ]);
  });

  test("the strictest filter and page size hold, with the graph's for a type that has none", async () => {
    const mixed = (Image, Video, options = {}) =>
      fullBlog(orm, { types: { Image, Video }, options });
    const filtered = mixed({ filter: true }, { filter: { relations: true } }, { filter: false });
    expect(ids((await filtered.data('{ assets(filter: { id: 2 }) { id } }')).assets)).toEqual([2]);
    const related = await mixed({ filter: true }, {}).error(
      '{ assets(filter: { post: {} }) { id } }',
    );
    expect(related.message).toBe('Asset cannot be filtered by "post".');
    const large = await mixed({ maxPageSize: 500 }, {}).error(
      '{ assetPage(take: 101) { cursor } }',
    );
    expect(large.message).toContain('from 0 to 100');
  });

  test('filters and orderings may use only what every type shows alike', async () => {
    const server = fullBlog(orm);
    const { assets, posts } = await server.data(`{
      assets(filter: { name__not: "map", post: { id: 1 } }) { id }
      posts(filter: { assets__some: { name__in: ["talk", "blink"] } }) { id }
    }`);
    expect([ids(assets), ids(posts)]).toEqual([[2], [4]]);

    const refusal = async (args, Video = {}) =>
      (await fullBlog(orm, { types: { Video } }).error(`{ assets(${args}) { id } }`)).message;
    const hidden = where(orm, (sql) => sql`false`);
    expect(await refusal('filter: { width: 1920 }')).toBe('Asset cannot be filtered by "width".');
    expect(await refusal('order: ["seconds"]')).toBe('Asset cannot be sorted by "seconds".');
    expect(await refusal('order: ["name"]', { fields: { name: { column: 'kind' } } })).toContain(
      '"name"',
    );
    expect(await refusal('filter: { post: {} }', { fields: { post: hidden } })).toContain('"post"');
  });

  test('refuses types that nothing tells apart', async () => {
    const error = await fullBlog(orm, { types: { Video: { when: undefined } } }).error(
      '{ assets { id } }',
    );
    expect(error.message).toContain('which may be Image or Video');
    expect(error.message).toContain('set the option when on each of them instead.');
  });
}
