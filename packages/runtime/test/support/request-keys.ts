import { requestKey, selectionOf } from '@graphql-selected/runtime';
import { assertObjectType, buildSchema, parse } from 'graphql';
import type { DocumentNode, GraphQLSchema } from 'graphql';
import { expect, test } from 'vitest';

/** Prepares a document once, as a server does, and returns a function that runs it to its end. */
type Prepare = (schema: GraphQLSchema, document: DocumentNode) => () => Promise<unknown>;

/** Each request and each event must have one key, and its rows must share one selection. */
export function testRequestKeys(prepare: Prepare) {
  test.each([
    ['query', 2],
    ['mutation', 2],
    ['subscription', 4],
  ])('%s, run twice', async (operation, executions) => {
    const schema = buildSchema(`type Row { id: ID next: Row }
      type Query { rows: [Row] } type Mutation { rows: [Row] } type Subscription { rows: [Row] }`);
    const fieldsOf = (type: string) => assertObjectType(schema.getType(type)).getFields();
    const seen: { keys: Set<object>; selections: Set<object> }[] = [];
    for (const type of ['Query', 'Mutation', 'Subscription']) {
      fieldsOf(type)['rows']!.resolve = (_parent, _args, _context, info) => {
        const execution = { keys: new Set([requestKey(info)]), selections: new Set<object>() };
        seen.push(execution);
        return [execution, execution, execution];
      };
    }
    const samePayload = {};
    fieldsOf('Subscription')['rows']!.subscribe = async function* () {
      yield* [samePayload, samePayload];
    };
    fieldsOf('Row')['next']!.resolve = (row: (typeof seen)[0], _args, _context, info) => {
      row.keys.add(requestKey(info));
      row.selections.add(selectionOf(info));
    };

    const run = prepare(schema, parse(`${operation} { rows { next { id } } }`));
    await run();
    await run();

    const sizes = seen.map(({ keys, selections }) => [keys.size, selections.size]);
    expect(sizes).toEqual(Array(executions).fill([1, 1]));
    expect(new Set(seen.flatMap(({ keys }) => [...keys])).size).toBe(executions);
  });
}

export async function drain(result: object) {
  if (!(Symbol.asyncIterator in result)) return;
  for await (const event of result as AsyncIterable<unknown>) expect(event).toHaveProperty('data');
}
