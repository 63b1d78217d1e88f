import { requestKey } from '@graphql-selected/runtime';
import { resolveInfo } from '@graphql-selected/runtime/testing';
import { buildSchema, execute, getOperationAST, subscribe } from 'graphql';
import { describe, expect, test } from 'vitest';
import { compiled } from './support/graphql-jit.js';
import { drain, testRequestKeys } from './support/request-keys.js';

describe('under graphql', () => {
  testRequestKeys((schema, document) => {
    const run = getOperationAST(document)!.operation === 'subscription' ? subscribe : execute;
    return async () => drain(await run({ schema, document }));
  });
});

describe('under graphql-jit', () => {
  testRequestKeys((schema, document) => {
    const { query, subscribe } = compiled(schema, document);
    return async () => drain(await (subscribe ?? query)({}, {}, undefined));
  });
});

test.each(['query', 'subscription'])('a %s info with no variables or path has a key', (kind) => {
  const schema = buildSchema('type Query { id: ID } type Subscription { id: ID }');
  const real = resolveInfo({ schema, source: `${kind} { id }`, path: 'id' });
  const info = { ...real, variableValues: undefined as never, path: undefined as never };
  expect(new WeakSet([requestKey(info)]).has(requestKey(info))).toBe(true);
  expect(requestKey(info)).not.toBe(requestKey({ ...info }));
});
