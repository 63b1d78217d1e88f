// Writers and their notes, with schemas that each test changes in its own way.
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { afterAll } from 'vitest';
import { createLoader } from '../../../src/orms/mongoose.js';
import type { Untyped } from '../../support/data.js';
import { connect } from './database.js';

const TYPE_DEFS = `
  type Query {
    writers: [Writer!]!, notes(limit: Int): [Note!]!, given: [Writer!]!
    page(first: Int, after: String): NotePage!
  }
  type Writer {
    name: String, secret: String, pinned: Note, saved: [Note!], notes(limit: Int): [Note!]!
    noteCount: Int!
  }
  type Note { _id: Int!, title: String, views: Int, writer: Writer }
  type NotePage { nodes: [Note!]!, cursor: String, totalCount: Int! }`;

const WRITERS = [
  { _id: 1, name: 'Ada', secret: 'a', isPrivate: true, pinned: 2, saved: [4, 2, 1] },
  { _id: 2, name: 'Bo', secret: 'b', isPrivate: false, pinned: 5, saved: [5, 6] },
];

/** The even ones are drafts. */
const NOTES = ['Zoe', 'amy', 'Max', 'bob', 'Eve', 'kim'].map((title, index) => ({
  _id: index + 1,
  title,
  views: 10 * (index + 1),
  isDraft: index % 2 === 1,
  writer: index < 4 ? 1 : 2,
}));

export const preFind = (schema: Untyped, change: (query: Untyped) => unknown) =>
  schema.pre(/^find/, function (this: Untyped) {
    change(this);
  });

export async function openBlogs() {
  const { mongoose, takeStatements } = await connect();
  afterAll(() => mongoose.disconnect());
  let opened = 0;

  /** `change` gets the schemas before they are compiled. Each blog has collections of its own. */
  return async function openBlog(change?: (schemas: Untyped) => unknown, rows: Untyped = {}) {
    const ref = (model: string) => ({ type: Number, ref: model });
    const writer = new mongoose.Schema({
      ...{ _id: Number, name: String, secret: String, isPrivate: Boolean },
      ...{ pinned: ref('Note'), saved: [ref('Note')] },
    });
    writer.virtual('notes', { ref: 'Note', localField: '_id', foreignField: 'writer' });
    const note = new mongoose.Schema({
      ...{ _id: Number, title: String, views: Number, isDraft: Boolean, writer: ref('Writer') },
    });
    change?.({ writer, note, Schema: mongoose.Schema });

    const connection = mongoose.connection.useDb(mongoose.connection.name);
    const Writer = connection.model('Writer', writer, `writers${++opened}`);
    const Note = connection.model('Note', note, `notes${opened}`);
    await Writer.collection.insertMany(structuredClone(rows.writers ?? WRITERS));
    await Note.collection.insertMany(structuredClone(rows.notes ?? NOTES));

    async function execute(source: string, setUp: Untyped = {}) {
      const { fields, mapping, options, call, given, extend = '', resolvers = {} } = setUp;
      const warnings: string[] = [];
      const own = { notes: { limit: ({ args }) => args.limit }, noteCount: { count: 'notes' } };
      const loader: Untyped = createLoader(
        connection,
        { ...mapping, Writer: { ...mapping?.Writer, fields: { ...own, ...fields } } },
        {
          ownRows: 'complete',
          onWarning: ({ code }) => warnings.push(code),
          onDatabaseError() {},
          ...options,
        },
      );
      const root =
        (type: string, method: string) =>
        (_parent, { limit }, context, info) =>
          loader[type][method]({ info, context, ...(limit && { limit }), ...call });
      const Query = {
        writers: root('Writer', 'many'),
        notes: root('Note', 'many'),
        page: root('Note', 'page'),
        given: () => given,
      };
      const schema = loader.attach(
        makeExecutableSchema({ typeDefs: TYPE_DEFS + extend, resolvers: [{ Query }, resolvers] }),
      );
      takeStatements();
      const { data, errors } = await graphql({ schema, source, contextValue: {} });
      if (errors) throw errors[0];
      const [value] = Object.values<Untyped>(JSON.parse(JSON.stringify(data)));
      return { value, warnings, statements: takeStatements() };
    }

    const query = async (source: string, setUp?: object) => (await execute(source, setUp)).value;

    /** The ids on every page of `Query.page`. */
    async function walk(setUp: object) {
      const ids: number[] = [];
      let cursor = null;
      do {
        const source = `{ page(first: 2, after: ${JSON.stringify(cursor)}) { nodes { _id } cursor } }`;
        const page = await query(source, setUp);
        ids.push(...page.nodes.map(({ _id }) => _id));
        ({ cursor } = page);
      } while (cursor && ids.length < 20);
      return ids;
    }
    return { connection, Writer, Note, execute, query, walk };
  };
}

export const ids = (...numbers: number[]) => numbers.map((_id) => ({ _id }));
