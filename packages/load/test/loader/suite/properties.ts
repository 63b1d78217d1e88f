import fc from 'fast-check';
import { graphql } from 'graphql';
import type { GraphQLSchema } from 'graphql';
import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';
import type { Suite } from '../support/app.js';
import { randomOperation } from '../support/random-operation.js';
import { referenceSchema } from '../support/reference.js';
import type { Context } from '../support/reference.js';

export const PROPERTY_OPTIONS = {
  seed: Number(process.env['PROPERTY_SEED'] ?? 20),
  numRuns: Number(process.env['PROPERTY_RUNS'] ?? 60),
  endOnFailure: true,
};

/** A list that the mapping does not order is shown as the user's own query returned it. */
const UNORDERED = /^(comments|reports)(_|$)/;

async function answer(schema: GraphQLSchema, source: string, contextValue: Context) {
  const result = await graphql({ schema, source, contextValue });
  const mayBeUnordered = source.includes('PROJECTOR');
  return JSON.parse(JSON.stringify(result), (key, value) =>
    mayBeUnordered && UNORDERED.test(key) && Array.isArray(value)
      ? value.map((row) => JSON.stringify(row)).sort()
      : value,
  );
}

export function propertyTests(suite: Suite) {
  async function agrees(hidesRows: boolean, contexts: Context[]) {
    const reference = referenceSchema(suite.lacks);
    const { schema } = createApp(suite, { hidesRows });
    const property = fc.asyncProperty(randomOperation(reference), async (source) => {
      const actual = await Promise.all(contexts.map((context) => answer(schema, source, context)));
      for (const [index, context] of contexts.entries()) {
        expect(actual[index].errors).toBeUndefined();
        expect(actual[index]).toEqual(await answer(reference, source, context));
      }
    });
    await fc.assert(property, PROPERTY_OPTIONS);
  }

  const timeout = Math.max(120_000, PROPERTY_OPTIONS.numRuns * 2000);
  test('any query, on any parent, is answered as plain resolvers answer it', { timeout }, () =>
    agrees(false, [{}]),
  );
  test('two viewers at once each see their own rows, and no hidden one', { timeout }, () =>
    agrees(true, [{ viewer: 1 }, { viewer: 3 }]),
  );
}
