import fc from 'fast-check';
import { graphql } from 'graphql';
import type { GraphQLSchema } from 'graphql';
import { expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import type { Suite } from '../support/app.js';
import { createFullApp } from '../support/full/app.js';
import { undo } from '../support/full/changes.js';
import { contextOf, fullReferenceSchema } from '../support/full/reference.js';
import { randomOperation } from '../support/random-operation.js';

export const PROPERTY_OPTIONS = {
  seed: Number(process.env['PROPERTY_SEED'] ?? 20),
  numRuns: Number(process.env['PROPERTY_RUNS'] ?? 60),
  endOnFailure: true,
};

export const PROPERTY_TIMEOUT = Math.max(120_000, PROPERTY_OPTIONS.numRuns * 4000);

/** A list that the mapping does not order is shown as the user's own query returned it. */
const UNORDERED = /^(comments|reports)(_|$)/;

export async function answer(schema: GraphQLSchema, source: string, contextValue: unknown) {
  const result = await graphql({ schema, source, contextValue });
  const mayBeUnordered = source.includes('PROJECTOR');
  return JSON.parse(JSON.stringify(result), (key, value) => {
    // MySQL works an average out to four places.
    if (typeof value === 'number') return Number(value.toFixed(3));
    return mayBeUnordered && UNORDERED.test(key) && Array.isArray(value)
      ? value.map((row) => JSON.stringify(row)).sort()
      : value;
  });
}

/** Ways to set the loader up that must change no answer. */
const SET_UPS = {
  plain: {},
  guarded: { options: { guardColumns: true } },
  transformed: {
    mapping: {
      Comment: { transform: ({ id, text }: Untyped) => Object.freeze({ id, text }) },
      Tag: { transform: ({ id, name }: Untyped) => ({ id, name }) },
      Post: {
        transform: async ({ id, title, body, score }: Untyped) => ({ id, title, body, score }),
      },
    },
  },
  kept: { options: { ownRows: 'keep', guardColumns: true } },
} satisfies Record<string, Untyped>;

export function propertyTests(suite: Suite) {
  // The API is a correct program.
  const onWarning = ({ message }: Untyped) => expect.soft(message).toBeUndefined();

  /** Each draw is a set-up's schemas, with inlining and without. */
  function randomApp(hidesRows: boolean) {
    const canHideLinks = hidesRows && !suite.lacks.includes('join models');
    const apps = new Map<string, GraphQLSchema[]>();
    const schemasOf = (drawn: { name: string; hidesLinks: boolean }, source: string) => {
      // The `given` fields return rows of the user's that need completing.
      const name = drawn.name === 'kept' && source.includes('given') ? 'plain' : drawn.name;
      const { mapping, options }: Untyped = SET_UPS[name as 'plain'];
      const key = `${name} ${drawn.hidesLinks}`;
      const create = (inline: boolean) =>
        createFullApp(suite, {
          ...drawn,
          hidesRows,
          mapping,
          options: { ...options, inline, onWarning },
        });
      if (!apps.has(key)) apps.set(key, [create(false).schema, create(true).schema]);
      return apps.get(key)!;
    };
    const setUp = fc.record({
      name: fc.constantFrom(...Object.keys(SET_UPS)),
      hidesLinks: fc.constantFrom(false, canHideLinks),
    });
    return { setUp: fc.noBias(setUp), schemasOf };
  }

  async function agrees(viewers: (number | undefined)[]) {
    const hidesRows = viewers[0] !== undefined;
    const reference = fullReferenceSchema(suite.lacks, hidesRows);
    const { setUp, schemasOf } = randomApp(hidesRows);
    const property = fc.asyncProperty(randomOperation(reference), setUp, async (source, drawn) => {
      const answers = (schema: GraphQLSchema) =>
        Promise.all(
          viewers.map((viewer) => answer(schema, source, contextOf(viewer, drawn.hidesLinks))),
        );
      const expected = await answers(reference);
      for (const [index, schema] of schemasOf(drawn, source).entries()) {
        const actual = await answers(schema);
        expect(actual.flatMap(({ errors }) => errors ?? []).slice(0, 2)).toEqual([]);
        expect(actual, `inline: ${!!index}`).toEqual(expected);
      }
    });
    await fc.assert(property, PROPERTY_OPTIONS);
  }

  const timeout = PROPERTY_TIMEOUT;
  test('any query, on any parent, is answered as plain resolvers answer it', { timeout }, () =>
    agrees([undefined]),
  );
  test('two viewers at once each see their own rows, and no hidden one', { timeout }, () =>
    agrees([1, 3]),
  );

  test('any mutation answers with what it wrote', { timeout }, async () => {
    const reference = fullReferenceSchema(suite.lacks, false);
    const { setUp, schemasOf } = randomApp(false);
    const mutation = randomOperation(reference, reference.getMutationType()!);
    const property = fc.asyncProperty(mutation, setUp, async (source, drawn) => {
      const expected = await answer(reference, source, contextOf());
      for (const [index, schema] of schemasOf(drawn, source).entries()) {
        const context = contextOf();
        const actual = await answer(schema, source, context);
        await undo(suite.store.database, context.changes);
        expect(actual.errors?.slice(0, 2)).toBeUndefined();
        expect(actual, `inline: ${!!index}`).toEqual(expected);
      }
    });
    await fc.assert(property, {
      ...PROPERTY_OPTIONS,
      numRuns: Math.ceil(PROPERTY_OPTIONS.numRuns / 2),
    });
  });
}
