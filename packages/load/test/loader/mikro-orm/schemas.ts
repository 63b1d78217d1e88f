// For a test that needs a few entities of its own.
import { makeExecutableSchema } from '@graphql-tools/schema';
import { EntitySchema } from '@mikro-orm/core';
import { graphql } from 'graphql';
import { expect, onTestFinished } from 'vitest';
import { createLoader } from '../../../src/orms/mikro-orm.js';
import type { Untyped } from '../../support/data.js';
import type { Suite } from '../support/app.js';
import type { SqlDatabase } from '../support/database.js';
import { connect, runAll } from './connect.js';

export const ids = (rows: Iterable<Untyped>) => Array.from(rows, ({ id }) => id);

/** A property may be only its type. `entity`, `pivotEntity` and `extends` are names among these. */
export function defineEntities(definitions: Record<string, Untyped>): Record<string, Untyped> {
  const entities: Record<string, Untyped> = {};
  const propertyOf = (one: Untyped) => {
    if (typeof one === 'string') return { type: one };
    const pivot = one.pivotEntity && { pivotEntity: () => entities[one.pivotEntity] };
    return one.entity ? { ...one, ...pivot, entity: () => entities[one.entity] } : one;
  };
  for (const [name, { properties, ...options }] of Object.entries(definitions)) {
    const key =
      options.extends || options.embeddable ? {} : { id: { type: 'integer', primary: true } };
    const all = Object.entries({ ...key, ...properties });
    entities[name] = new EntitySchema({
      name,
      ...options,
      ...(options.extends && { extends: entities[options.extends] }),
      properties: Object.fromEntries(all.map(([name, one]) => [name, propertyOf(one)])),
    });
  }
  return entities;
}

/** Creates the entities' tables, and runs `rows`. The tables last for the current test. */
export async function openEntities(
  suite: Suite,
  definitions: Record<string, Untyped>,
  rows: string,
  options?: object,
) {
  const database = suite.store.database as SqlDatabase;
  const entities = defineEntities(definitions);
  const orm = await connect(database, {
    entities: Object.values(entities),
    schemaGenerator: { createForeignKeyConstraints: false },
    ...options,
  });
  const script: string = await orm.schema.getCreateSchemaSQL({ wrap: false });
  onTestFinished(async () => {
    await orm.close();
    const tables = [...script.matchAll(/create table (\S+)/g)].map(([, table]) => table);
    const cascade = database.dialect === 'postgres' ? 'cascade' : '';
    for (const table of tables.reverse()) await database.run(`drop table ${table} ${cascade}`);
  });
  await runAll(database, `${script}\n${rows}`);
  const find = (name: string, where: object = {}, options?: object): Promise<Untyped[]> =>
    orm.em.fork().find(entities[name], where, options);
  return { orm, entities, database, find };
}

interface Api {
  typeDefs: string;
  mapping?: object;
  options?: object;
  /** The type, the method and the options of each root field's call. */
  roots: Record<string, [string, string, object?]>;
  resolvers?: object;
}

/** Returns a function that runs a query, and expects no errors. Its `execute` allows them. */
export function serve(orm: unknown, { typeDefs, mapping, options, roots, resolvers }: Api) {
  const loader: Untyped = createLoader(orm as Untyped, mapping as Untyped, options);
  const Query = Object.fromEntries(
    Object.entries(roots).map(([field, [type, method, call]]) => [
      field,
      (_: unknown, _args: unknown, context: unknown, info: unknown) =>
        loader[type][method]({ info, context, ...call }),
    ]),
  );
  const schema = loader.attach(
    makeExecutableSchema({ typeDefs, resolvers: { Query, ...resolvers } }),
  );
  const execute = (source: string) => graphql({ schema, source, contextValue: {} });
  async function query(source: string) {
    const { data, errors } = await execute(source);
    expect(errors?.map((error) => error.originalError?.cause ?? error)).toBeUndefined();
    return JSON.parse(JSON.stringify(data));
  }
  return Object.assign(query, { execute, loader });
}

/** The ids on every page of the root field `page`, which has `nodes` and `cursor`. */
export async function walk(query: (source: string) => Promise<Untyped>) {
  const seen = [];
  let cursor = null;
  do {
    const { page }: Untyped = await query(
      `{ page(first: 2, after: ${JSON.stringify(cursor)}) { nodes { id } cursor } }`,
    );
    seen.push(...ids(page.nodes));
    cursor = page.cursor;
  } while (cursor && seen.length < 50);
  return seen;
}
