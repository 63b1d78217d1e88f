// Compiles every `ts` block of the Markdown files, each as a module of its own. A block that begins
// with `// name.ts` can be imported under that name by the others on its page. `./generated/` holds
// the output for the example shop's schema, or for the page's block that begins `# schema.graphql`,
// with the `mappers` of its block `# codegen.yml`. A schema in a subfolder serves the blocks in that
// folder. It also checks the links between the files.
// Name some pages to check only those.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { generate } from '@graphql-codegen/cli';
import ts from 'typescript';
import { blocksIn } from './markdown-blocks.js';
import { findBrokenLinks } from './markdown-links.js';

// Inside the checkout, so that the workspace's packages resolve.
const SCRATCH = '.docs-check';

// They import what the workspace does not install. `check:install` builds and runs their blocks.
const CHECKED_ELSEWHERE = ['docs/code-first.md', 'docs/getting-started.md'];

const origins = new Map<string, { page: string; line: number }>();
rmSync(SCRATCH, { recursive: true, force: true });
const pages = process.argv.length > 2 ? process.argv.slice(2) : listPages();
for (const page of pages) {
  if (!CHECKED_ELSEWHERE.includes(page)) await extract(page);
}

const program = ts.createProgram([...origins.keys()], {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
  strict: true,
  noUncheckedIndexedAccess: true,
  experimentalDecorators: true,
  skipLibCheck: true,
});
const problems = [
  ...ts.getPreEmitDiagnostics(program).map(describe),
  ...pages.flatMap(findBrokenLinks),
];
rmSync(SCRATCH, { recursive: true });
for (const problem of problems) console.error(problem);
console.log(`${origins.size} snippets compiled, with ${problems.length} errors`);
if (problems.length) process.exitCode = 1;

function listPages(): string[] {
  const options = ['ls-files', '-co', '--exclude-standard', '*.md', ':!*.api.md'];
  return execFileSync('git', options, { encoding: 'utf8' }).trim().split('\n');
}

async function extract(page: string): Promise<void> {
  const blocks = blocksIn(readFileSync(page, 'utf8'));
  const snippets = blocks.filter(({ language }) => language === 'ts');
  if (!snippets.length) return;
  const folder = join(SCRATCH, page);
  for (const { code, file: name, line } of snippets) {
    const file = join(folder, name ?? `line-${line}.ts`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `${code}export {};\n`);
    origins.set(file, { page, line });
  }

  const schemas = blocks.filter(({ file }) => file && basename(file) === 'schema.graphql');
  const shop = { file: 'schema.graphql', code: 'examples/apollo/schema.graphql' };
  const hasOwn = schemas.some(({ file }) => file === shop.file);
  const ownConfig = blocks.find(({ file }) => file === 'codegen.yml')?.code ?? '';
  const mappers = [...ownConfig.matchAll(/^ +(\w+): (\S+#\w+)$/gm)].map((match) => match.slice(1));
  for (const { file = '', code } of hasOwn ? schemas : [shop, ...schemas]) {
    await generateInto(join(folder, dirname(file)), code, mappers);
  }
}

async function generateInto(folder: string, schema: string, mappers: string[][]): Promise<void> {
  await generate({
    schema,
    silent: true,
    config: {
      scalars: { DateTime: 'Date' },
      defaultScalarType: 'unknown',
      enumsAsTypes: true,
      useTypeImports: true,
      mappers: Object.fromEntries(mappers),
    },
    generates: {
      [join(folder, 'generated/resolvers.ts')]: { plugins: ['typescript', 'typescript-resolvers'] },
      [join(folder, 'generated/selections.ts')]: { plugins: ['@graphql-selected/codegen-plugin'] },
    },
  });
}

function describe({ file, start = 0, messageText }: ts.Diagnostic): string {
  const message = ts.flattenDiagnosticMessageText(messageText, '\n');
  if (!file) return message;
  const { page = file.fileName, line = 0 } = origins.get(relative('.', file.fileName)) ?? {};
  return `${page}:${line + file.getLineAndCharacterOfPosition(start).line + 1}: ${message}`;
}
