import { expect, test } from 'vitest';
import { fullBlog, fullMapping, where } from '../support/full-blog.js';
import { ids, type Orm } from '../support/harness.js';
import { allPages } from './pages.js';

export function views(orm: Orm) {
  const titles = (rows) => rows.map(({ title }) => title);

  test('a view is filtered, hooked and paged by its key', async () => {
    await orm.script("insert into posts (title) values ('Delta'), ('Orphan')");
    const tables = { titles: where(orm, (sql, column) => sql`${column('title')} <> 'Beta'`) };
    const args = 'take: 1, order: ["-uses"], filter: { title__gte: "A" }';
    const pages = await allPages(
      fullBlog(orm, { options: { tables } }),
      'titlePage',
      args,
      'title uses',
    );
    expect(pages.flat()).toEqual([
      { title: 'Delta', uses: 2 },
      { title: 'Orphan', uses: 2 },
      { title: 'Alpha', uses: 1 },
    ]);
  });

  test('its key is the default order', async () => {
    const pages = await allPages(fullBlog(orm), 'titlePage', 'take: 3', 'title');
    expect(pages.map(titles)).toEqual([
      ['100% a_b\\c', 'Alpha', 'Beta'],
      ['Delta', 'Orphan'],
    ]);
  });

  test('works outside a resolver', async () => {
    const filtered = orm.createGraph(fullMapping()).filter('Title', { title__endsWith: 'ta' });
    expect(await orm.filteredIds(filtered, 'titles')).toHaveLength(2);
  });

  test('a key that only the visible rows keep unique lets no hidden row through', async () => {
    await orm.script("insert into posts (title, published) values ('Delta', false)");
    const Post = { key: ['title'], ...where(orm, (sql, column) => sql`${column('published')}`) };
    const server = fullBlog(orm, { types: { Post } });
    const pages = await allPages(server, 'postPage', 'take: 1, order: ["score"]');
    expect(ids(pages.flat())).toEqual([5, 3, 1, 4]);
    expect(await orm.filteredIds(server.graph.filter('Post', { title: 'Delta' }))).toEqual([4]);
  });

  test('a page of a view without a key says what to add', async () => {
    const server = fullBlog(orm, { types: { Title: { key: undefined } } });
    expect((await server.error('{ titlePage { cursor } }')).message).toContain(
      'If it has none, give key in the mapping of Title.',
    );
  });
}
