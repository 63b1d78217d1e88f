import fc from 'fast-check';
import {
  executeSync,
  getNullableType,
  GraphQLError,
  isEnumType,
  isLeafType,
  isListType,
  isAbstractType,
  parse,
  validate,
  validateSchema,
} from 'graphql';
import type {
  ExecutionResult,
  GraphQLFieldResolver,
  GraphQLOutputType,
  GraphQLResolveInfo,
  GraphQLSchema,
} from 'graphql';
import { expect, test } from 'vitest';
import { upstreamQuery } from '@graphql-selected/runtime';
import { choicesFrom, tapes } from './choices.js';
import { argsText } from './observe.js';
import { randomOperation } from './random-operation.js';
import { randomSchema } from './random-schema.js';

const numRuns = Number(process.env['PROPERTY_RUNS'] ?? 300);
const seed = Number(process.env['PROPERTY_SEED'] ?? 1);

const hash = (text: string) =>
  [...text].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 9973, 7);
const overTheWire = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

/** Each value tells the fields and arguments that led to it, as far as JSON can, and a few fail. */
function service(schema: GraphQLSchema, source: string, variableValues: Record<string, unknown>) {
  function valueOf(outputType: GraphQLOutputType, id: string): unknown {
    const type = getNullableType(outputType);
    if (hash(id) % 23 === 0) return new GraphQLError(`failed ${id}`, { extensions: { code: 'X' } });
    if (isListType(type)) return [0, 1].map((index) => valueOf(type.ofType, `${id}[${index}]`));
    if (isEnumType(type)) return type.getValues()[hash(id) % 3]!.value;
    if (isLeafType(type)) return id;
    const types = isAbstractType(type) ? schema.getPossibleTypes(type) : [type];
    return types.length ? { id, __typename: String(types[hash(id) % types.length]) } : null;
  }
  const fieldResolver: GraphQLFieldResolver<{ id?: string } | undefined, unknown> = (
    parent,
    args,
    _,
    info,
  ) =>
    valueOf(info.returnType, `${parent?.id ?? ''}/${info.fieldName}${argsText(overTheWire(args))}`);
  return overTheWire(
    executeSync({ schema, document: parse(source), variableValues, fieldResolver }),
  );
}

function gateway(schema: GraphQLSchema, source: string, variableValues: Record<string, unknown>) {
  const forward = (_args: unknown, _context: unknown, info: GraphQLResolveInfo) => {
    const { query, variables, read } = upstreamQuery(info);
    expect(validate(schema, parse(query)), query).toEqual([]);
    expect(query).not.toMatch(/\(\w+: [^$]|, \w+: [^$]/);
    const { data, errors } = service(schema, query, overTheWire(variables));
    return read(data, errors);
  };
  const rootValue = { root0: forward, root1: forward };
  return overTheWire(executeSync({ schema, document: parse(source), variableValues, rootValue }));
}

/** Of several errors beneath one null, a resolver can report only one. */
function shownErrors({ data, errors = [] }: ExecutionResult) {
  const parentOf = (path: readonly (string | number)[]) =>
    path
      .slice(0, -1)
      .reduce((value: unknown, key) => (value ? Reflect.get(value, key) : null), data);
  return errors
    .filter(({ path = [] }) => parentOf(path))
    .map(({ message, path, extensions }) => JSON.stringify([path, message, extensions]))
    .sort();
}

test(
  "a gateway that forwards to an identical service gives that service's response",
  { timeout: 0 },
  () => {
    const seen = { compared: 0, errors: 0, fragments: 0, variables: 0 };
    const property = fc.property(tapes, (tape) => {
      const choose = choicesFrom(tape);
      const { schema } = randomSchema(choose);
      if (validateSchema(schema).length) return;
      const { source, randomVariables } = randomOperation(choose, schema);
      if (validate(schema, parse(source)).length) return;
      const variables = randomVariables();
      const [expected, actual] = [service, gateway].map((run) =>
        run(schema, source, variables),
      ) as [ExecutionResult, ExecutionResult];
      if (actual.errors?.some(({ message }) => message.includes('named "then"'))) return;
      expect(actual.data, source).toEqual(expected.data);
      expect(shownErrors(actual), source).toEqual(shownErrors(expected));
      seen.compared++;
      if (expected.errors) seen.errors++;
      if (source.includes('fragment')) seen.fragments++;
      if (source.includes('$')) seen.variables++;
    });
    fc.assert(property, { numRuns, seed, endOnFailure: true });
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(numRuns / 50);
  },
);
