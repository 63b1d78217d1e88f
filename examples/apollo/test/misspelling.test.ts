import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const pathOf = (file) =>
  fileURLToPath(new URL(`../${file}`, import.meta.url)).replaceAll('\\', '/');
const { config } = ts.readConfigFile(pathOf('tsconfig.json'), ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, pathOf(''));

const host = ts.createCompilerHost(options);
const original = ts.createProgram(fileNames, options, host);

/** What `tsc` reports for one file of the example, with `text` in its place. */
function errorsIn(path, text) {
  const getSourceFile = (name, version) =>
    name === path ? ts.createSourceFile(name, text, version) : original.getSourceFile(name);
  const program = ts.createProgram(fileNames, options, { ...host, getSourceFile });
  return program
    .getSemanticDiagnostics(program.getSourceFile(path))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

test.each(['resolvers.ts', 'loader.ts'])('%s compiles as it is', (file) => {
  const path = pathOf(`src/${file}`);
  expect(errorsIn(path, readFileSync(path, 'utf8'))).toEqual([]);
});

test.each([
  [
    'a selected field',
    'resolvers.ts',
    '(info).tracking',
    '(info).trackng',
    "'trackng' does not exist",
  ],
  [
    'an argument',
    'resolvers.ts',
    '{ text, limit }',
    '{ txet: text, limit }',
    "'txet' does not exist",
  ],
  ['a type', 'resolvers.ts', 'select.Order(', 'select.Ordr(', "'Ordr' does not exist"],
  [
    'a type of the loader',
    'resolvers.ts',
    'loader.Order.',
    'loader.Ordr.',
    "'Ordr' does not exist",
  ],
  ['a column in reads', 'resolvers.ts', "reads(['id']", "reads(['di']", '"di"'],
  [
    'a column that reads does not list',
    'resolvers.ts',
    'order.id',
    'order.total',
    "'total' does not exist",
  ],
  ['a column', 'loader.ts', "'method'", "'metod'", '"metod"'],
  ['a mapped type', 'loader.ts', 'Payment: {', 'Paymnt: {', "'Paymnt' does not exist"],
  ['a mapped field', 'loader.ts', 'items: {', 'itmes: {', "'itmes' does not exist"],
  ['a nested argument', 'loader.ts', 'args.limit', 'args.limt', "'limt' does not exist"],
  ['a column in where', 'loader.ts', 'reviews.rating', 'reviews.ratng', "'ratng' does not exist"],
])('misspelling %s fails tsc', (_what, file, right, wrong, message) => {
  const path = pathOf(`src/${file}`);
  const source = readFileSync(path, 'utf8');
  expect(source).toContain(right);
  expect(errorsIn(path, source.replace(right, wrong)).join('\n')).toContain(message);
});

test("another type's rows fail tsc", () => {
  const path = pathOf('src/resolvers.ts');
  const mixedUp = readFileSync(path, 'utf8').replace('loader.Product.one', 'loader.Customer.one');
  expect(errorsIn(path, mixedUp).join('\n')).toContain('is not assignable');
});

test('a resolver reads a nested limit as a number, and passes it to SQL', () => {
  const path = pathOf('src/resolvers.ts');
  const errorsWith = (line) =>
    errorsIn(
      path,
      readFileSync(path, 'utf8').replace('shipping.prefetch(rowId(id));', `$& ${line}`),
    );
  const limit = 'select.Order(info).items?.[0].args.limit';
  expect(errorsWith(`void loader.OrderItem.many({ info, context, limit: ${limit} });`)).toEqual([]);
  expect(errorsWith(`${limit}?.toUpperCase();`)).toEqual([
    "Property 'toUpperCase' does not exist on type 'number'.",
  ]);
});

test('the example has no casts and no any', () => {
  const found = [];
  const visit = (node) => {
    const isAny = node.kind === ts.SyntaxKind.AnyKeyword;
    if (isAny || ts.isAssertionExpression(node) || ts.isNonNullExpression(node))
      found.push(node.pos);
    ts.forEachChild(node, visit);
  };
  const written = fileNames.filter((name) => !name.includes('/generated/'));
  expect(written).toContain(pathOf('src/resolvers.ts'));
  for (const name of written) visit(original.getSourceFile(name));
  expect(found).toEqual([]);
});
