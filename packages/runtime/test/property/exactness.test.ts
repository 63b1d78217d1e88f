import { ok } from 'node:assert';
import fc from 'fast-check';
import {
  doTypesOverlap,
  getNamedType,
  isAbstractType,
  isCompositeType,
  parse,
  responsePathAsArray,
  validate,
  validateSchema,
} from 'graphql';
import type {
  DocumentNode,
  GraphQLCompositeType,
  GraphQLResolveInfo,
  GraphQLSchema,
} from 'graphql';
import { expect, test } from 'vitest';
import { accessor, operationTree, selectionOf } from '@graphql-selected/runtime';
import type { UntypedSelection } from '@graphql-selected/runtime';
import { resolveInfo } from '@graphql-selected/runtime/testing';
import {
  checkOperationTree,
  checkPaths,
  checkPathsAgain,
  checkPerAlias,
  checkProjections,
  checkWalk,
} from './check-helpers.js';
import { checkOnly, checkShape, checkSnapshotAndKey } from './check-whole.js';
import { checkSelection } from './check-selection.js';
import { choicesFrom, tapes } from './choices.js';
import type { Choices } from './choices.js';
import { everyCall, observe } from './observe.js';
import type { Call } from './observe.js';
import { randomOperation } from './random-operation.js';
import { randomSchema } from './random-schema.js';

const numRuns = Number(process.env['PROPERTY_RUNS'] ?? 300);
const seed = Number(process.env['PROPERTY_SEED'] ?? 1);
const REQUESTS_PER_DOCUMENT = 4;
const SHRINKING_MS = 20_000;

test('a selection foretells exactly what the executor resolves', { timeout: 0 }, () => {
  const seen = { resolvers: 0, abstract: 0, mergedNodes: 0, rejectedArguments: 0 };
  const property = fc.property(tapes, (tape) => {
    for (const { info, error } of checkCase(choicesFrom(tape))) {
      if (error) seen.rejectedArguments++;
      if (!info) continue;
      seen.resolvers++;
      if (isAbstractType(getNamedType(info.returnType))) seen.abstract++;
      if (info.fieldNodes.length > 1) seen.mergedNodes++;
    }
  });
  const { counterexample, failed } = fc.check(property, { numRuns, seed, endOnFailure: true });
  // Shrinking a long tape to the end can take hours.
  if (counterexample) {
    fc.assert(property, { examples: [counterexample], interruptAfterTimeLimit: SHRINKING_MS });
  }
  expect(failed).toBe(false);

  // The generator must reach the corners, or the test proves nothing.
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(numRuns / 50);
  if (process.env['PROPERTY_RUNS']) console.log(seen);
});

/** What the earlier requests on a document asked and got. */
interface Memory {
  pathsAsked: Map<string, string[]>;
  keys: Map<string, string>;
  shapes: Map<object, string[]>;
}

function checkCase(choose: Choices) {
  const { sdl, schema } = randomSchema(choose);
  ok(!validateSchema(schema).length, sdl);
  const { source, randomVariables } = randomOperation(choose, schema);
  const document = parse(source);
  fc.pre(!validate(schema, document).length);

  const memory: Memory = { pathsAsked: new Map(), keys: new Map(), shapes: new Map() };
  return Array.from({ length: REQUESTS_PER_DOCUMENT }, randomVariables).flatMap((variables) => {
    try {
      return checkRequest(choose, schema, document, variables, memory);
    } catch (cause) {
      throw new Error([sdl, source, JSON.stringify(variables)].join('\n\n'), { cause });
    }
  });
}

function checkRequest(
  choose: Choices,
  schema: GraphQLSchema,
  document: DocumentNode,
  variables: Record<string, unknown>,
  memory: Memory,
) {
  const foretold = new Map<unknown, UntypedSelection>();
  const { root, hasErrors } = observe({ schema, document, variableValues: variables }, (info) =>
    foretold.set(info, select(getNamedType(info.returnType).name, info)),
  );
  const calls = everyCall([root]);
  const composite = calls.filter(({ info }) => foretold.has(info)) as Required<Call>[];
  if (!composite.length) return calls;

  // Every root resolver, and some of the nested ones.
  const nested = choose.times(3, 3, () => choose.pick(composite));
  for (const { info, results } of [...composite.filter(({ info }) => !info.path.prev), ...nested]) {
    const type = getNamedType(info.returnType) as GraphQLCompositeType;
    const selection = foretold.get(info)!;
    checkSelection(schema, selection, type, results);

    const asked = choose.pick(relatedTypes(schema, type));
    const own = results.filter(({ __typename }) =>
      doTypesOverlap(schema, asked, schema.getType(__typename) as GraphQLCompositeType),
    );
    checkSelection(schema, select(asked.name, info), asked, own);

    // Nothing is resolved beneath rejected arguments, so the executor cannot judge what is there.
    if (hasErrors) continue;
    const place = responsePathAsArray(info.path).join('.');
    const earlier = memory.pathsAsked.get(place) ?? [];
    checkPathsAgain(selection, earlier, results);
    memory.pathsAsked.set(place, [
      ...earlier,
      ...checkPaths(choose, schema, selection, type, results),
    ]);
    checkProjections(selection, results, 1 + choose.below(3));
    checkWalk(selection, results);
    checkPerAlias(selection, results);
    checkOnly(schema, selection, results);
    checkSnapshotAndKey(selection, type, memory.keys);
    checkShape(selection, memory.shapes);
  }
  if (hasErrors) return calls;

  const { info } = choose.pick(composite);
  checkOperationTree(schema, operationTree(info).fields, root);
  if (!info.path.prev && choose.chance(30)) {
    const path = responsePathAsArray(info.path).join('.');
    const made = resolveInfo({ schema, source: document, variables, path });
    const real = root.calls.find(({ key }) => key === made.path.key)!;
    const type = getNamedType(made.returnType) as GraphQLCompositeType;
    checkSelection(schema, selectionOf(made), type, real.results);
  }
  return calls;
}

/** As generated code asks. */
function select(typeName: string, info: GraphQLResolveInfo) {
  return accessor<UntypedSelection>(typeName)(info);
}

/** The types that a resolver of this type may ask for. */
function relatedTypes(schema: GraphQLSchema, type: GraphQLCompositeType) {
  return Object.values(schema.getTypeMap())
    .filter(isCompositeType)
    .filter((other) => doTypesOverlap(schema, other, type));
}
