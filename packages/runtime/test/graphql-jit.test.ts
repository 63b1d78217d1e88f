// On graphql 17 too, where graphql-jit gives `variableValues` in another form than graphql does.
import { selectionOf } from '@graphql-selected/runtime';
import {
  assertObjectType,
  buildSchema,
  executeSync,
  parse,
  valueFromASTUntyped,
  versionInfo,
} from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { describe, expect, test } from 'vitest';
import { compiled } from './support/graphql-jit.js';

const sdl = `scalar Json input In { n: Int = 5 list: [Int] }
  type T { id: ID f(n: Int = 1, in: In, a: Json, b: Json): ID } type Query { t: T }`;

describe.each(['graphql-jit', 'graphql'])('under %s', (executor) => {
  function read(source: string, variables: Record<string, unknown>, scalar = {}) {
    const schema = buildSchema(sdl);
    Object.assign(schema.getType('Json')!, scalar);
    let info: GraphQLResolveInfo | undefined;
    schema.getQueryType()!.getFields()['t']!.resolve = (...given) => void (info = given[3]);
    const document = parse(source);
    if (executor === 'graphql') executeSync({ schema, document, variableValues: variables });
    else compiled(schema, document).query({}, {}, variables);
    return selectionOf(info!);
  }

  test.each([
    ['($n: Int)', 'n: $n', { n: 7 }, { n: 7 }],
    ['($n: Int)', 'n: $n', { n: null }, { n: null }],
    ['($n: Int)', 'n: $n', {}, { n: 1 }],
    ['($n: Int = 3)', 'n: $n', {}, { n: 3 }],
    ['($n: Int)', 'in: { n: $n, list: [$n] }', { n: 7 }, { n: 1, in: { n: 7, list: [7] } }],
    ['($n: Int)', 'a: { deep: $n }', { n: 7 }, { n: 1, a: { deep: 7 } }],
    ['($coerced: Int)', 'n: $coerced', { coerced: 7 }, { n: 7 }],
    ['', 'n: 2', {}, { n: 2 }],
  ])('a variable gives its value: %s %s with %j', (declared, call, variables, expected) => {
    const t = read(`query ${declared} { t { f(${call}) } }`, variables);
    expect(t['f']![0].args).toEqual(expected);
  });

  test("variables may look like graphql 17's own form", () => {
    const source =
      'query ($n: Int, $coerced: Json, $sources: Json) { t { f(n: $n, a: $coerced, b: $sources) } }';
    const [coerced, sources] = [{ n: 8 }, { n: { signature: { type: 'Int' }, value: 8 } }];
    expect(read(source, { n: 7, coerced, sources })['f']![0].args).toEqual({
      n: 7,
      a: coerced,
      b: sources,
    });
  });

  test("a variable reaches a scalar that has graphql 17's coerceInputLiteral", () => {
    const scalar = { coerceInputLiteral: valueFromASTUntyped };
    const t = read('query ($n: Int) { t { f(a: { deep: $n }) } }', { n: 7 }, scalar);
    expect(t['f']![0].args['a']).toEqual({ deep: 7 });
  });

  test.each([true, false])('@skip obeys a variable that is %s', (x) => {
    const t = read('query ($x: Boolean!) { t { f id @skip(if: $x) } }', { x });
    expect('id' in t).toBe(!x);
  });
});

test("graphql-jit drops an argument's default on graphql 17, and the selection keeps it", () => {
  const schema = buildSchema(sdl);
  const seen: Record<string, unknown> = {};
  schema.getQueryType()!.getFields()['t']!.resolve = (...given) =>
    (seen['selection'] = selectionOf(given[3])['f']![0].args);
  assertObjectType(schema.getType('T')).getFields()['f']!.resolve = (_parent, args) =>
    void (seen['resolver'] = args);
  compiled(schema, parse('{ t { f } }')).query({}, {}, {});
  expect(seen).toEqual({ selection: { n: 1 }, resolver: versionInfo.major > 16 ? {} : { n: 1 } });
});
