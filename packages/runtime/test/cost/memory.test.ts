import { setImmediate as nextTurn } from 'node:timers/promises';
import { has, selectionOf, selectionShape, walk } from '@graphql-selected/runtime';
import { buildSchema, executeSync, parse, versionInfo } from 'graphql';
import type { DocumentNode, GraphQLResolveInfo } from 'graphql';
import { describe, expect, test } from 'vitest';
import { rootInfo } from '../support/execute.js';
import { library, librarySdl } from '../support/library.js';

async function heapAfterCollecting() {
  // A WeakRef holds its target until the turn ends.
  await nextTurn();
  globalThis.gc!();
  return process.memoryUsage().heapUsed;
}

function readAll(info: GraphQLResolveInfo) {
  const selection = selectionOf(info);
  has(selection, 'reviews.stars');
  selectionShape(selection);
  walk(selection, { until: ({ args, fields }) => !args && !fields });
}

describe('can be collected', () => {
  const source = `query ($f: Filter, $x: Boolean!) {
    book { id @skip(if: $x) ...Cover reviews(filter: $f) { stars } }
  } fragment Cover on Book {
    cover { url }
  }`;

  test('a finished request, while its document stays cached', async () => {
    const document = parse(source);
    const held = [1, 2, 3].flatMap(() => {
      const contextValue = {};
      let parts: object[] = [];
      const book = (_args: unknown, _context: unknown, info: GraphQLResolveInfo) => {
        readAll(info);
        const selection = selectionOf(info);
        const { args } = selection['reviews']![0];
        parts = [contextValue, info, info.variableValues, info.rootValue!, selection, args];
        parts.push(
          (info.variableValues['f'] ??
            (info.variableValues['coerced'] as { f: object }).f) as object,
        );
      };
      const variableValues = { f: { text: 'secret' }, x: false };
      executeSync({ schema: library, document, variableValues, contextValue, rootValue: { book } });
      return parts.splice(0).map((part) => new WeakRef(part));
    });
    await heapAfterCollecting();
    expect(held).toHaveLength(21);
    expect(held.filter((one) => one.deref())).toEqual([]);
    readAll(rootInfo(library, document, { x: true }));
  });

  test('a document that the server has dropped', async () => {
    const use = (document: DocumentNode) => {
      readAll(rootInfo(library, document, { x: true }));
      return new WeakRef(document.definitions[0]!);
    };
    const operation = use(parse(source));
    await heapAfterCollecting();
    expect(operation.deref()).toBeUndefined();
  });

  test('a schema that has been replaced, while its documents stay cached', async () => {
    const document = parse(source);
    const use = (schema = buildSchema(librarySdl)) => {
      readAll(rootInfo(schema, document, { x: true }));
      return new WeakRef(schema);
    };
    const replaced = use();
    use(library);
    await heapAfterCollecting();
    expect(replaced.deref()).toBeUndefined();
    use(library);
  });
});

// The caches are the same on graphql 17, whose executor takes several times as long.
describe.skipIf(versionInfo.major > 16)('memory stays flat over 100,000 requests that vary', () => {
  const bits = Array.from({ length: 17 }, (_, bit) => bit);
  const byVariables = parse('query ($c: String) { book { reviews(after: $c) { stars } } }');
  const bySkips = parse(`query (${bits.map((bit) => `$b${bit}: Boolean!`)}) { book {
    ${bits.map((bit) => `reviews @skip(if: $b${bit}) { stars }`)}
  } }`);
  const outcomes = (n: number) => Object.fromEntries(bits.map((b) => [`b${b}`, !(n & (1 << b))]));

  test.each<[string, (n: number) => GraphQLResolveInfo]>([
    ['the variables', (n) => rootInfo(library, byVariables, { c: `cursor ${n}` })],
    ['the @skip outcomes', (n) => rootInfo(library, bySkips, outcomes(n))],
    ['the document', (n) => rootInfo(library, parse(`{ book { a${n}: reviews { stars } } }`))],
  ])('%s', { timeout: 600_000 }, async (_name, request) => {
    let n = 0;
    while (n < 5000) readAll(request(n++));
    const before = await heapAfterCollecting();
    while (n < 100_000) readAll(request(n++));
    // Keeping 25 bytes of each request would exceed this.
    expect((await heapAfterCollecting()) - before).toBeLessThan(2 * 2 ** 20);
  });
});
