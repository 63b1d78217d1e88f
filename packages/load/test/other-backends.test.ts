// Runs the code of docs/other-backends.md as it stands on the page. No server takes part.
import { readFileSync } from 'node:fs';
import * as runtime from '@graphql-selected/runtime';
import * as graphqlJs from 'graphql';
import ts from 'typescript';
import { expect, test, vi } from 'vitest';
import { blocksIn } from '../../../scripts/markdown-blocks.js';
import * as load from '../src/index.js';
import type { Untyped } from './support/data.js';

const blocks = blocksIn(
  readFileSync(new URL('../../../docs/other-backends.md', import.meta.url), 'utf8'),
);
const codeOf = (name: string) => blocks.find(({ file }) => file === name)!.code;
const schema = graphqlJs.buildSchema(codeOf('schema.graphql'));

function importBlock(name: string): Untyped {
  const modules: Untyped = {
    '@graphql-selected/load': load,
    '@graphql-selected/runtime': runtime,
    graphql: graphqlJs,
  };
  const exports = {};
  const code = ts.transpile(codeOf(name), {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
  });
  new Function('require', 'exports', code)((module: string) => modules[module], exports);
  return exports;
}

async function runSearch(source: string, response: object) {
  const { search } = importBlock('search.ts');
  const client = { search: vi.fn(async (request: object) => request && response) };
  const rootValue = {
    search: ({ text }: Untyped, _context: unknown, info: graphqlJs.GraphQLResolveInfo) =>
      search(client, text, runtime.selectionOf(info)),
  };
  const result = await graphqlJs.graphql({ schema, source, rootValue });
  return { result, requests: client.search.mock.calls.flat() };
}

async function requestsFor(source: string) {
  const { restPath, grpcRequest } = importBlock('field-mask.ts');
  let requests: Untyped;
  const product = ({ id }: Untyped, _context: unknown, info: graphqlJs.GraphQLResolveInfo) => {
    const selection = runtime.selectionOf(info);
    requests = { rest: restPath(id, selection), grpc: grpcRequest(id, selection) };
    return null;
  };
  await graphqlJs.graphql({ schema, source, rootValue: { product } });
  return requests;
}

test('one search request has an aggregation for each alias, which gets its own buckets', async () => {
  const { result, requests } = await runSearch(codeOf('search.graphql'), {
    hits: { hits: [{ _source: { label: 'Lux Lamp' } }] },
    aggregations: {
      brands: { buckets: [{ key: 'Lux', doc_count: 4 }] },
      colors: { buckets: [{ key: 'red', doc_count: 1 }] },
    },
  });
  expect(requests).toEqual([JSON.parse(blocks.find(({ language }) => language === 'json')!.code)]);
  expect(result).toEqual({
    data: {
      search: {
        hits: [{ label: 'Lux Lamp' }],
        brands: [{ key: 'Lux', count: 4 }],
        colors: [{ key: 'red' }],
      },
    },
  });
});

test('a search for the total alone asks for no hit and no aggregation', async () => {
  const { result, requests } = await runSearch('{ search(text: "lamp") { total } }', {
    hits: { total: { value: 9 }, hits: [] },
  });
  expect(requests).toEqual([
    expect.objectContaining({ size: 0, track_total_hits: true, aggs: {} }),
  ]);
  expect(result).toEqual({ data: { search: { total: 9 } } });
});

test('an oversized facet is refused before any request', async () => {
  const source = '{ search(text: "lamp") { facet(field: brand, size: 101) { key } } }';
  const { result, requests } = await runSearch(source, {});
  expect(result.errors?.[0]?.message).toContain('from 1 to 100');
  expect(requests).toEqual([]);
});

test('a field mask has what each alias selects, and what a computed field reads', async () => {
  const { rest, grpc } = await requestsFor(`{
    product(id: 7) { label listPrice size { widthMm } other: size { heightMm } reviews { stars } }
  }`);
  expect(decodeURIComponent(rest)).toBe(
    '/products?id=7&fields=id,brand,name,listPrice,size.widthMm,size.heightMm,reviews',
  );
  expect(grpc).toEqual({
    id: '7',
    readMask: {
      paths: ['id', 'brand', 'name', 'list_price', 'size.width_mm', 'size.height_mm', 'reviews'],
    },
  });
});

test('a field mask is never empty', async () => {
  const { grpc } = await requestsFor('{ product(id: 7) { __typename } }');
  expect(grpc.readMask.paths).toEqual(['id']);
});
