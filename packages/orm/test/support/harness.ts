import { makeExecutableSchema } from '@graphql-tools/schema';
import {
  buildSchema,
  execute,
  getNamedType,
  getNullableType,
  isListType,
  parse,
  validate,
} from 'graphql';
import { expect } from 'vitest';
import { fixture } from './database.js';

/** Writes SQL once for both ORMs, from a template tag and a function that gives a column. */
export type Raw = (sql, column: (key: string) => unknown) => unknown;

/** What the shared suite needs from each ORM. */
export interface Orm {
  createGraph(mapping, options?);
  /** What a `where` hook returns, given its first argument. */
  condition(table, raw: Raw);
  /** What an `sql` function returns, given its first argument. */
  expression(table, raw: Raw);
  /** SQL text, to put into a template. */
  verbatim(text: string): unknown;
  /** Runs a script of statements, outside the log. */
  script(text: string): Promise<unknown>;
  /** The samples, as the ORM's own plain query decodes them. */
  samples(): Promise<object[]>;
  /** Adds a post and calls `read` in one transaction, which it rolls back if `read` throws. */
  addPost(title: string, read: (id: number, options: object) => Promise<unknown>): Promise<unknown>;
  /** The ids of the rows, by default of posts, that a result of `graph.filter` lets through. */
  filteredIds(filtered, table?: string): Promise<number[]>;
  statements: { text: string; values: unknown[] }[];
}

const listed = { filter: true, orderBy: ({ args }) => args.order, limit: ({ args }) => args.limit };
const paged = { relation: 'posts', filter: true, orderBy: ({ args }) => args.order };

/** The usual mapping, with some entries of `fields` changed or added. */
export const blogMapping = ({ User = {}, Post = {} } = {}) => ({
  User: {
    table: 'users',
    fields: {
      id: true,
      name: true,
      manager: true,
      samples: true,
      posts: { ...listed, offset: ({ args }) => args.offset },
      postPage: paged,
      postConnection: paged,
      ...User,
    },
  },
  Post: {
    table: 'posts',
    fields: 'all',
    overrides: {
      comments: listed,
      tags: { relation: 'postTags.tag', ...listed },
      tagConnection: { relation: 'postTags.tag' },
      ...Post,
    },
  },
  Comment: { table: 'comments', fields: 'all' },
  Tag: {
    table: 'tags',
    fields: 'all',
    overrides: { posts: { relation: 'postTags.post', ...listed } },
  },
  PostTag: { table: 'postTags', fields: 'all' },
  Sample: { table: 'samples', fields: 'all' },
});

export const typeDefs = parse(fixture('blog.graphql'));

interface Setup {
  mapping?: object;
  options?: object;
  /** More options for every root call. */
  call?: object;
  resolvers?: (graph) => object;
}

/** A server over the blog schema. */
export function blog(orm: Orm, { mapping = blogMapping(), options, call, resolvers }: Setup = {}) {
  const graph = orm.createGraph(mapping, options);
  const root = (method: string) => (_parent, args, context, info) =>
    graph[method]({
      info,
      context,
      filter: true,
      orderBy: () => args.order,
      limit: args.limit,
      ...(args.id && { match: { id: args.id } }),
      ...call,
    });
  const Query = Object.fromEntries([
    ['user', root('one')],
    ...['users', 'posts', 'typedPosts', 'samples', 'named'].map((name) => [name, root('many')]),
    ...['postPage', 'postConnection', 'postTagPage', 'samplePage'].map((name) => [
      name,
      root('page'),
    ]),
  ]);
  const schema = makeExecutableSchema({
    typeDefs,
    resolvers: [{ Query }, resolvers?.(graph) ?? {}],
  });
  return { graph, ...client(orm, schema) };
}

/** A schema in which each root field makes the call that suits its type. */
export function schemaOver(graph, sdl: string, call: object = {}) {
  const schema = buildSchema(sdl);
  for (const field of Object.values(schema.getQueryType()!.getFields())) {
    const isPage = 'nodes' in getNamedType(field.type).getFields();
    const method = isListType(getNullableType(field.type)) ? 'many' : isPage ? 'page' : 'one';
    field.resolve = (_parent, _args, context, info) => graph[method]({ info, context, ...call });
  }
  return schema;
}

/** A server over a test's own schema and mapping. */
export function serve(orm: Orm, sdl: string, mapping: object, options?: object, call?: object) {
  return client(orm, schemaOver(orm.createGraph(mapping, options), sdl, call));
}

export function client({ statements }: Pick<Orm, 'statements'>, schema) {
  /** Runs an operation, and leaves only its statements in the log. */
  const run = async (source: string, variableValues = {}, contextValue = {}) => {
    const document = parse(source);
    expect(validate(schema, document)).toEqual([]);
    statements.length = 0;
    return execute({ schema, document, variableValues, contextValue });
  };
  return {
    run,
    async data(...operation: Parameters<typeof run>) {
      const { data, errors } = await run(...operation);
      if (errors) throw errors[0].originalError?.cause ?? errors[0];
      return data as never as Record<string, ReturnType<typeof JSON.parse>>;
    },
    async error(...operation: Parameters<typeof run>) {
      const { errors } = await run(...operation);
      expect(errors).toHaveLength(1);
      return errors![0];
    },
  };
}

/** The only statement of the last operation. */
export function onlyStatement({ statements }: Orm) {
  expect(statements).toHaveLength(1);
  return statements[0];
}

/** The distinct columns that the only statement mentions, sorted. */
export function columnsRead(orm: Orm) {
  const mentions = onlyStatement(orm).text.matchAll(/"_\d+"\."(\w+)"/g);
  return [...new Set([...mentions].map(([, column]) => column))].sort();
}

export const ids = (rows: { id: number }[]) => rows.map(({ id }) => id);
