// A projector decides once for each shape of selection, and later requests get copies.
import fc from 'fast-check';
import { execute, parse } from 'graphql';
import type { DocumentNode } from 'graphql';
import { expect, onTestFinished, test, vi } from 'vitest';
import * as decide from '../src/projector/decide.js';
import { createProjector } from '../src/index.js';
import { PLAIN_MAPPING } from './support/plain-mapping.js';
import { randomOperation } from './support/random-operation.js';
import { loadWhole, schema } from './support/server.js';
import { projectorFor } from './support/store.js';

const create = () => projectorFor({ mapping: PLAIN_MAPPING, createProjector });

/** The `info` of the first root field, in a new request on the document. */
function nextInfo(document: DocumentNode, variableValues = {}) {
  let info;
  const load = (_type, source) => ((info ??= source), []);
  void execute({ schema, document, variableValues, contextValue: { load } });
  return info;
}

function countDecisions() {
  const spy = vi.spyOn(decide, 'addSelection');
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.length;
}

test('later requests on a document get what a new projector would give', { timeout: 0 }, () => {
  const requests = fc.array(fc.record({ a: fc.boolean(), b: fc.boolean() }), { minLength: 6 });
  const property = fc.asyncProperty(randomOperation, requests, async (source, allVariables) => {
    const conditional = source.replaceAll('if: true', 'if: $a').replaceAll('if: false', 'if: $b');
    const document = parse(`query ($a: Boolean!, $b: Boolean!) ${conditional}`);
    const project = create();
    const load: typeof loadWhole = (type, given, find, also) => {
      expect(project[type]!(given, also)).toEqual(create()[type]!(given, also));
      return loadWhole(type, given, find);
    };
    for (const variableValues of allVariables) {
      const { errors } = await execute({
        schema,
        document,
        variableValues,
        contextValue: { load },
      });
      expect(errors).toBeUndefined();
    }
  });
  return fc.assert(property, {
    numRuns: Number(process.env.PROPERTY_RUNS ?? 60),
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    endOnFailure: true,
  });
});

test('it decides once for each outcome of a directive, whatever the arguments', () => {
  const document = parse(`query ($take: Int, $withBio: Boolean!) {
    posts(take: $take) { author { manager { bio @include(if: $withBio) } } }
  }`);
  const [project, decisions] = [create(), countDecisions()];
  const haveBio = [true, false, true, false].map((withBio, take) => {
    const { author } = project.Post!(nextInfo(document, { take, withBio })).relations;
    return author.relations.manager.columns.includes('bio');
  });
  expect(haveBio).toEqual([true, false, true, false]);
  expect(decisions()).toBe(2);
});

test("one call's own columns do not reach the next", () => {
  const document = parse('{ posts { author { id } } }');
  const project = create();
  const first = project.Post!(nextInfo(document));
  project.Post!(nextInfo(document), { columns: ['body', 'author.bio'] });
  expect(project.Post!(nextInfo(document))).toEqual(first);
});

test('each type of a union has its own answer', () => {
  const info = nextInfo(parse('{ search { ... on User { bio } ... on Post { title } } }'));
  const project = create();
  expect(project.User!(info)).toEqual(create().User!(info));
  expect(project.Post!(info)).toEqual(create().Post!(info));
});

test('it starts afresh once it has kept ten thousand models', () => {
  const [project, decisions] = [create(), countDecisions()];
  const document = parse('{ users { id } }');
  // Each of these needs 1,023 models.
  const fragments = Array.from(
    { length: 9 },
    (_, n) => `fragment F${n} on User { manager { ...F${n + 1} } reports { ...F${n + 1} } }`,
  );
  const large = `{ users { ...F0 } } ${fragments.join(' ')} fragment F9 on User { id }`;
  const decidesAgainAfter = (documents: number) => {
    for (let n = 0; n < documents; n++) project.User!(nextInfo(parse(large)));
    const before = decisions();
    project.User!(nextInfo(document));
    return decisions() > before;
  };
  expect([0, 9, 1].map(decidesAgainAfter)).toEqual([true, false, true]);
});
