// Runs the Elasticsearch and field-mask recipes as they stand on the page. No server takes part.
import * as runtime from '@graphql-selected/runtime';
import * as graphqlJs from 'graphql';
import { expect, test, vi } from 'vitest';
import * as load from '../src/index.js';
import type { Untyped } from './support/data.js';
import { blocksOf, importBlock } from './support/doc-blocks.js';

const PAGE = 'docs/recipes.md';
const blocks = blocksOf(PAGE);
const codeOf = (name: string) => blocks.find(({ file }) => file === name)!.code;
const schema = graphqlJs.buildSchema(codeOf('backends/schema.graphql'));
const modules = {
  '@graphql-selected/load': load,
  '@graphql-selected/runtime': runtime,
  graphql: graphqlJs,
};

async function runSearch(source: string, response: object) {
  const { search } = importBlock(PAGE, 'backends/search.ts', modules);
  const client = { search: vi.fn(async (request: object) => request && response) };
  const rootValue = {
    search: ({ text }: Untyped, _context: unknown, info: graphqlJs.GraphQLResolveInfo) =>
      search(client, text, runtime.selectionOf(info)),
  };
  const result = await graphqlJs.graphql({ schema, source, rootValue });
  return { result, requests: client.search.mock.calls.flat() };
}

async function requestsFor(source: string) {
  const { restPath, grpcRequest } = importBlock(PAGE, 'backends/field-mask.ts', modules);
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

test('a run of capitals is one word of a field mask', async () => {
  const { grpc } = await requestsFor('{ product(id: 7) { bodyHTML imageURLs rawXMLFeed } }');
  expect(grpc.readMask.paths).toEqual(['id', 'body_html', 'image_urls', 'raw_xml_feed']);
});
