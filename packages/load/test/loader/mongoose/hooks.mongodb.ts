// Mongoose's own ways to hide data, beyond those of the shared hooks suite.
import { buildSchema, GraphQLError } from 'graphql';
import autopopulate from 'mongoose-autopopulate';
import { fieldEncryption } from 'mongoose-field-encryption';
import { describe, expect, test } from 'vitest';
import { reads } from '../../../src/index.js';
import { createLoader } from '../../../src/orms/mongoose.js';
import type { Untyped } from '../../support/data.js';
import { ids, openBlogs, preFind } from './blog.js';

const openBlog = await openBlogs();

const maskName = ({ writer }: Untyped) =>
  writer.path('name').get(function (this: Untyped, name: string) {
    return this.isPrivate ? '***' : name;
  });

const dropDrafts = ({ note }: Untyped) =>
  note.post('find', (notes: Untyped[]) => {
    notes.splice(0, Infinity, ...notes.filter(({ isDraft }) => !isDraft));
  });

const MASKED = [{ name: '***' }, { name: 'Bo' }];

describe('code that reads other paths', () => {
  test.each<[string, (model: Untyped) => Untyped]>([
    ['a document with only its _id', (model) => model.find().select('_id')],
    ['a lean row', (model) => model.find().select('_id').lean()],
  ])('a getter masks what is loaded for %s', async (_name, find) => {
    const { Writer, query } = await openBlog(maskName);
    expect(await query('{ given { name } }', { given: await find(Writer) })).toEqual(MASKED);
  });

  test('a getter loads every path only if its own is selected', async () => {
    const { execute } = await openBlog(maskName);
    const { statements } = await execute('{ writers { secret } }');
    expect(statements[0]!.command.projection).toEqual({ _id: 1, secret: 1 });
  });

  test('a default sees the path that it is made from', async () => {
    const { query } = await openBlog(({ writer }) =>
      writer.add({ slug: { type: String, default: (row: Untyped) => row.name?.toLowerCase() } }),
    );
    const extend = 'extend type Writer { slug: String }';
    expect(await query('{ writers { slug } }', { extend })).toEqual([
      { slug: 'ada' },
      { slug: 'bo' },
    ]);
  });

  test("a pre('find') hook's transform sees every path, and applies to a count", async () => {
    const { query } = await openBlog(({ note }) =>
      preFind(note, (find) => find.transform((notes) => notes.filter(({ isDraft }) => !isDraft))),
    );
    const [ada] = await query('{ writers { notes { _id } noteCount } }');
    expect(ada).toEqual({ notes: ids(1, 3), noteCount: 2 });
  });

  test('mongoose-field-encryption decrypts, in lists and for rows given by key', async () => {
    const { Writer, query } = await openBlog(({ writer }) =>
      writer.plugin(fieldEncryption, { fields: ['secret'], secret: 'a key for tests' }),
    );
    // Its own `pre('save')` is written for Mongoose 8.
    const cy = new Writer({ _id: 3, secret: 'plain' });
    cy.encryptFieldsSync();
    await Writer.collection.insertOne(cy.toObject());
    expect((await Writer.findById(3).lean()).secret).not.toBe('plain');
    expect((await query('{ writers { secret } }'))[2]).toEqual({ secret: 'plain' });
    expect(await query('{ given { secret } }', { given: [{ _id: 3 }] })).toEqual([
      { secret: 'plain' },
    ]);
  });

  test('a `select: false` path still loads only where it is named', async () => {
    const { query } = await openBlog(({ writer }) => {
      writer.add({ secret: { type: String, select: false } }).post('init', () => {});
    });
    const setUp = {
      fields: { secret: true },
      extend: 'extend type Writer { own: String }',
      resolvers: { Writer: { own: ({ secret }) => secret } },
    };
    expect((await query('{ writers { own } }', setUp))[0]).toEqual({ own: null });
    expect((await query('{ writers { secret } }', setUp))[0]).toEqual({ secret: 'a' });
  });
});

describe("a post('find') hook", () => {
  test('changes no offset and no limit by the documents that it drops', async () => {
    const { query } = await openBlog(dropDrafts);
    expect(await query('{ notes(limit: 2) { _id } }', { call: { offset: 1 } })).toEqual(ids(3, 5));
    const fields = { notes: { limit: 1, offset: 1 } };
    expect(await query('{ writers { notes { _id } } }', { fields })).toEqual([
      { notes: ids(3) },
      { notes: [] },
    ]);
  });

  test('makes a count read the documents, with a warning until hooksHideData is stated', async () => {
    const { execute } = await openBlog(dropDrafts);
    const count = (hooksHideData?: object) =>
      execute('{ page { totalCount } }', { options: { hooksHideData } });
    expect(await count()).toMatchObject({
      value: { totalCount: 3 },
      warnings: ['COUNTED_IN_NODE'],
    });
    expect(await count({ Note: true })).toMatchObject({ value: { totalCount: 3 }, warnings: [] });
    expect(await count({ Note: false })).toMatchObject({
      value: { totalCount: 6 },
      statements: [{ rows: 1 }],
    });
  });

  test('gets only the selected paths if hooksHideData is false', async () => {
    const { execute } = await openBlog(dropDrafts);
    const { statements } = await execute('{ notes { title } }', {
      options: { hooksHideData: { Note: false } },
    });
    expect(statements[0]!.command.projection).toEqual({ _id: 1, title: 1 });
  });

  test('hooksHideData takes only models and booleans', async () => {
    const { query } = await openBlog();
    const attach = (hooksHideData: object) =>
      query('{ __typename }', { options: { hooksHideData } });
    await expect(attach({ Notes: false })).rejects.toThrow('there is no model "Notes"');
    await expect(attach({ Note: 'no' })).rejects.toThrow('Note must be true or false');
  });
});

describe('aggregates and orders', () => {
  const extend = 'extend type Writer { total: Int, top: Int, hasNotes: Boolean! }';
  const fields = {
    total: { sum: 'notes.views' },
    top: { max: 'saved.views' },
    hasNotes: { exists: 'notes', where: () => ({ views: { $gt: 50 } }) },
  };

  test.each<[string, (schemas: Untyped) => unknown, object[]]>([
    [
      'no hook',
      () => {},
      [
        { total: 100, top: 40, hasNotes: false },
        { total: 110, top: 60, hasNotes: true },
      ],
    ],
    [
      "post('find')",
      dropDrafts,
      [
        { total: 40, top: 10, hasNotes: false },
        { total: 50, top: 50, hasNotes: false },
      ],
    ],
    [
      'a getter',
      ({ note }) =>
        note.path('views').get(function (this: Untyped, views: number) {
          return this.isDraft ? null : views;
        }),
      [
        { total: 40, top: 10, hasNotes: false },
        { total: 50, top: 50, hasNotes: true },
      ],
    ],
    [
      "select('-views')",
      ({ note }) => preFind(note, (find) => find.select('-views')),
      [
        { total: null, top: null, hasNotes: false },
        { total: null, top: null, hasNotes: true },
      ],
    ],
  ])('with %s, a total is of the values that find shows', async (_name, change, expected) => {
    const { query } = await openBlog(change);
    const selection = '{ total top hasNotes }';
    expect(await query(`{ writers ${selection} }`, { extend, fields })).toEqual(expected);
    const given = [{ _id: 2 }];
    expect(await query(`{ given ${selection} }`, { extend, fields, given })).toEqual([expected[1]]);
  });

  test.each<[string, (schemas: Untyped) => unknown, number[]]>([
    ['no hook', () => {}, [5, 6, 1, 2, 3, 4]],
    [
      'a hidden writer',
      ({ writer }) => preFind(writer, (find) => find.where({ _id: 1 })),
      [1, 2, 3, 4, 5, 6],
    ],
    [
      'a hidden name',
      ({ writer }) => preFind(writer, (find) => find.select('-name')),
      [1, 2, 3, 4, 5, 6],
    ],
    [
      'a populate with a match',
      ({ note }) => preFind(note, (find) => find.populate({ path: 'writer', match: { _id: 1 } })),
      [1, 2, 3, 4, 5, 6],
    ],
  ])('with %s, a page by a relation sorts what find shows', async (_name, change, expected) => {
    const { walk } = await openBlog(change);
    expect(await walk({ call: { orderBy: ['-writer.name'] } })).toEqual(expected);
  });

  test('an order that MongoDB would take from hidden data is refused at start-up', async () => {
    const masked = await openBlog(maskName);
    await expect(
      masked.query('{ __typename }', { mapping: { Note: { orderBy: ['writer.name'] } } }),
    ).rejects.toThrow(/Writer has a getter.*hooksHideData: \{ Writer: false \}/);
    const dropping = await openBlog(dropDrafts);
    await expect(
      dropping.query('{ __typename }', { mapping: { Writer: { orderBy: ['noteCount'] } } }),
    ).rejects.toThrow("Note has a post('find') hook");
  });
});

describe("a populate in a pre('find') hook", () => {
  const match = { isDraft: false };
  const source =
    'pinned { _id } saved { _id } notes { _id } first: notes(limit: 1) { _id } noteCount';
  const expected = [
    { pinned: null, saved: ids(1), notes: ids(1, 3), first: ids(1), noteCount: 2 },
    { pinned: { _id: 5 }, saved: ids(5), notes: ids(5), first: ids(5), noteCount: 1 },
  ];

  describe.each<[string, (schemas: Untyped) => unknown]>([
    [
      'by hand',
      ({ writer }) =>
        preFind(writer, (find) => find.populate({ path: 'pinned saved notes', match })),
    ],
    [
      'by autopopulate',
      ({ writer }) => {
        const ref = () => ({ type: Number, ref: 'Note', autopopulate: { match } });
        writer.add({ pinned: ref(), saved: [ref()] });
        writer.virtuals.notes.options.autopopulate = { match };
        writer.plugin(autopopulate);
      },
    ],
  ])('%s', (_name, change) => {
    test.each([false, true])('hides what its match leaves out, with lean: %s', async (lean) => {
      const { Writer, query } = await openBlog(change);
      const found = await Writer.find();
      expect(found.map(({ notes }) => ids(...notes.map(({ _id }) => _id)))).toEqual(
        expected.map(({ notes }) => notes),
      );
      const setUp = {
        options: { lean },
        given: ids(1, 2),
        mapping: { Note: { where: () => ({}) } },
      };
      expect(await query(`{ writers { ${source} } }`, setUp)).toEqual(expected);
      expect(await query(`{ given { ${source} } }`, setUp)).toEqual(expected);
      expect(await query(`{ given { ${source} } }`, { ...setUp, given: found })).toEqual(expected);
    });
  });

  test.each([false, true])('of the foreign key empties no list, with lean: %s', async (lean) => {
    const { query } = await openBlog(({ note }) =>
      preFind(note, (find) => find.populate({ path: 'writer', match: { isPrivate: false } })),
    );
    const [ada, bo] = await query('{ writers { notes { writer { name } } } }', {
      options: { lean },
    });
    expect(ada.notes).toEqual(Array(4).fill({ writer: null }));
    expect(bo.notes).toEqual(Array(2).fill({ writer: { name: 'Bo' } }));
  });

  test('hides what its select leaves out', async () => {
    const { query } = await openBlog(({ note }) =>
      preFind(note, (find) => find.populate('writer', 'name')),
    );
    expect(await query('{ notes(limit: 1) { writer { name secret } } }')).toEqual([
      { writer: { name: 'Ada', secret: null } },
    ]);
  });

  test('fails the field if its match is a function, and warns of a limit', async () => {
    const { execute } = await openBlog(({ writer }) =>
      preFind(writer, (find) =>
        find
          .populate({ path: 'saved', match: () => match })
          .populate({ path: 'notes', perDocumentLimit: 1 }),
      ),
    );
    await expect(execute('{ writers { saved { _id } } }')).rejects.toThrow(/Writer\.saved/);
    expect((await execute('{ writers { notes { _id } } }')).warnings).toEqual([
      'POPULATE_OPTION_IGNORED',
    ]);
  });

  test('is not looked for in a hook that refuses a query with no filter', async () => {
    const { query } = await openBlog(({ writer }) =>
      preFind(writer, (find) => {
        if (!Object.keys(find.getFilter()).length) throw new Error('Give a filter.');
      }),
    );
    expect(await query('{ writers { noteCount } }', { call: { where: { _id: 2 } } })).toEqual([
      { noteCount: 2 },
    ]);
  });
});

describe("other changes by a pre('find') hook", () => {
  test('a sort is the default order, and gives way to an orderBy', async () => {
    const { query, walk } = await openBlog(({ note }) =>
      preFind(note, (find) => find.sort('-views -_id')),
    );
    expect(await query('{ notes(limit: 2) { _id } }')).toEqual(ids(6, 5));
    expect(await query('{ writers { notes(limit: 1) { _id } } }')).toEqual([
      { notes: ids(4) },
      { notes: ids(6) },
    ]);
    expect(await walk({ call: { orderBy: ['views'] } })).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test('a limit holds for each list, and a smaller one still wins', async () => {
    const { query } = await openBlog(({ note }) => preFind(note, (find) => find.limit(3)));
    expect(await query('{ notes(limit: 2) { _id } }')).toEqual(ids(1, 2));
    expect(await query('{ writers { notes { _id } } }')).toEqual([
      { notes: ids(1, 2, 3) },
      { notes: ids(5, 6) },
    ]);
  });

  test('an error that it throws at once fails a count', async () => {
    const { query } = await openBlog(({ note }) =>
      preFind(note, () => {
        throw new GraphQLError('Not for you.');
      }),
    );
    await expect(query('{ page { totalCount } }')).rejects.toThrow('Not for you.');
  });

  test('a limit does not change a count beside the list', async () => {
    const { query } = await openBlog(({ note }) => preFind(note, (find) => find.limit(1)));
    const [ada] = await query('{ writers { notes { _id } noteCount } }');
    expect(ada).toEqual({ notes: ids(1), noteCount: 4 });
  });

  test('a path that it leaves out is hidden from `reads` and from cursors', async () => {
    const { query, walk } = await openBlog(({ note }) =>
      preFind(note, (find) => find.select('-title -writer')),
    );
    const resolvers = { Note: { title: reads(['title'], ({ title }: Untyped) => title) } };
    const [, bo] = await query('{ writers { notes { title writer { name } } } }', { resolvers });
    expect(bo.notes).toEqual(Array(2).fill({ title: null, writer: null }));
    await expect(walk({ call: { orderBy: ['title'] } })).rejects.toThrow(/Query\.page/);
  });

  test('a `select: false` path that it asks for still reaches resolvers', async () => {
    const { query } = await openBlog(
      ({ writer }) =>
        preFind(writer.add({ token: { type: String, select: false } }), (find) =>
          find.select('+token'),
        ),
      { writers: [{ _id: 1, token: 't' }] },
    );
    const resolvers = { Writer: { secret: ({ token }) => token } };
    expect(await query('{ writers { secret } }', { resolvers })).toEqual([{ secret: 't' }]);
  });

  test('a cache by filter and options keeps pages apart', async () => {
    const cache = new Map();
    const keyOf = (find: Untyped) => JSON.stringify([find.getFilter(), find.getOptions()]);
    const { connection, walk } = await openBlog(({ note }) => {
      preFind(note, (find) => {
        find.cacheKey = keyOf(find);
        if (cache.has(find.cacheKey))
          throw connection.base.skipMiddlewareFunction(cache.get(find.cacheKey));
      });
      note.post('find', function (this: Untyped, notes: unknown) {
        cache.set(this.cacheKey, notes);
      });
    });
    expect([await walk({}), await walk({})]).toEqual(Array(2).fill([1, 2, 3, 4, 5, 6]));
  });
});

describe('setters', () => {
  test.each([
    ['lowercase', { lowercase: true }],
    ['a function', { set: (title: string) => `new ${title}` }],
  ])('%s does not move a cursor over older values', async (_name, setter) => {
    const { walk } = await openBlog(({ note }) => note.add({ title: { type: String, ...setter } }));
    expect(await walk({ call: { orderBy: ['title'] } })).toEqual([5, 3, 1, 2, 4, 6]);
    expect(await walk({ call: { orderBy: ['-title'] } })).toEqual([6, 4, 2, 1, 3, 5]);
  });

  test('run once on a condition, for a count as for a list', async () => {
    const { query } = await openBlog(({ note }) => note.path('views').set((views) => views * 10));
    expect(
      await query('{ page { nodes { _id } totalCount } }', { call: { where: { views: 2 } } }),
    ).toEqual({
      nodes: ids(2),
      totalCount: 1,
    });
  });
});

describe('a service that withholds data', () => {
  test.each([false, true])(
    "ownRows: 'keep' shows its rows as they are, with lean: %s",
    async (lean) => {
      const { Writer, execute } = await openBlog();
      const given = await Writer.find({ _id: 1 })
        .select('-secret')
        .populate({ path: 'saved', match: { isDraft: false } })
        .lean(lean);
      const { value, statements } = await execute('{ given { name secret saved { _id } } }', {
        given,
        mapping: { Note: { where: () => ({}) } },
        options: { ownRows: 'keep' },
      });
      expect(value).toEqual([{ name: 'Ada', secret: null, saved: ids(1) }]);
      expect(statements).toEqual([]);
    },
  );

  test("a type's transform can apply the schema's toJSON, and relations still load", async () => {
    const { query } = await openBlog(({ writer }) =>
      writer.set('toJSON', { transform: (_document, { name }) => ({ name }) }),
    );
    const mapping = { Writer: { transform: (row: Untyped) => row.toJSON() } };
    const [ada] = await query('{ writers { name secret pinned { _id } } }', { mapping });
    expect(ada).toEqual({ name: 'Ada', secret: null, pinned: { _id: 2 } });
  });

  test.each([false, true])(
    'guardColumns stops a read of a path that is not loaded, with lean: %s',
    async (lean) => {
      const { query } = await openBlog();
      const resolvers = {
        Writer: { name: reads(['name'], (row: Untyped) => !row.isPrivate && row.name) },
      };
      const options = { guardColumns: true, lean };
      await expect(query('{ writers { name } }', { resolvers, options })).rejects.toThrow(
        /isPrivate/,
      );
    },
  );

  test('guardColumns lets a getter read other paths, and a document be serialized', async () => {
    const { query } = await openBlog(maskName);
    const resolvers = {
      Writer: {
        secret: reads(['secret'], (row: Untyped) => JSON.parse(JSON.stringify(row)).secret),
      },
    };
    const options = { guardColumns: true };
    expect(await query('{ writers { name } }', { options })).toEqual(MASKED);
    expect(await query('{ writers { secret } }', { options, resolvers })).toEqual([
      { secret: 'a' },
      { secret: 'b' },
    ]);
  });
});

test('attach refuses a Mongoose whose private parts differ', async () => {
  const { connection, Writer } = await openBlog();
  Writer.Query.prototype._find = undefined;
  const loader = createLoader(connection);
  expect(() => loader.attach(buildSchema('type Query { a: Int }'))).toThrow(/has no Query#_find/);
});
