import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export type Files = Record<string, string>;

/** Files live in memory, under a folder from which the workspace's packages resolve. */
export const ROOT = fileURLToPath(new URL('../in-memory', import.meta.url)).replaceAll('\\', '/');

export const STRICTEST: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2022.d.ts'],
  module: ts.ModuleKind.NodeNext,
  types: [],
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  verbatimModuleSyntax: true,
  isolatedDeclarations: true,
  declaration: true,
  erasableSyntaxOnly: true,
  skipLibCheck: true,
};

export const BUNDLER = {
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

/** For code that declares TypeScript enums. */
export const WITH_ENUMS = { erasableSyntaxOnly: false };

/** Plain `strict`, which the official plugins' output can pass under most of their options. */
export const LENIENT = {
  ...WITH_ENUMS,
  verbatimModuleSyntax: false,
  isolatedDeclarations: false,
  noUnusedLocals: false,
};

/** `same<A, B>(true)` compiles only for identical types, and `fits<A, B>()` if A goes into B. */
const ASSERTIONS = `
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function same<A, B>(result: Same<A, B>): void;
declare function fits<A extends B, B>(value?: A): void;
type ArgsOf<Field> = NonNullable<Field> extends readonly { args: infer Args }[] ? Args : never;
`;

export function inMemoryHost(files: Files) {
  const all = new Map(
    Object.entries({ ...files, 'assertions.d.ts': ASSERTIONS }).map(([name, text]) => [
      posix.join(ROOT, name),
      text,
    ]),
  );
  const folders = new Set([...all.keys()].map((path) => posix.dirname(path)));
  return {
    all,
    readFile: (path: string) => all.get(path) ?? ts.sys.readFile(path),
    fileExists: (path: string) => all.has(path) || ts.sys.fileExists(path),
    directoryExists: (path: string) => folders.has(path) || ts.sys.directoryExists(path),
  };
}

const libraries = new Map<string, ts.SourceFile | undefined>();

export function programOf(files: Files, overrides: ts.CompilerOptions = {}) {
  const options = { ...STRICTEST, ...overrides };
  const { all, ...access } = inMemoryHost(files);
  const host = Object.assign(ts.createCompilerHost(options), access);
  const parse = host.getSourceFile;
  host.getSourceFile = (path, ...rest) => {
    if (all.has(path)) return parse(path, ...rest);
    const key = `${options.module}:${path}`;
    if (!libraries.has(key)) libraries.set(key, parse(path, ...rest));
    return libraries.get(key);
  };
  return ts.createProgram([...all.keys()], options, host);
}

/** The compiler's errors for the files, each with the line that caused it. */
export function compile(files: Files, overrides: ts.CompilerOptions = {}) {
  const program = programOf(files, overrides);
  return ts.getPreEmitDiagnostics(program).map(({ file, start = 0, messageText }) => {
    const line = file?.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];
    const name = posix.relative(ROOT, file?.fileName ?? ROOT);
    return `${name}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}\n> ${line}`;
  });
}

/** Those of the files that compile. A syntax error hides all type errors, so this takes rounds. */
export function compiling(files: Files, overrides: ts.CompilerOptions = {}): Files {
  const broken = new Set(compile(files, overrides).map((error) => error.split(':')[0]));
  const rest = Object.entries(files).filter(([name]) => !broken.has(name));
  const isSettled = rest.length === Object.keys(files).length;
  return isSettled ? files : compiling(Object.fromEntries(rest), overrides);
}

/** Compiles assertions about a generated file, which they see as `g`. */
export function check(
  generated: string,
  assertions: string,
  files: Files = {},
  overrides: ts.CompilerOptions = {},
) {
  const test = `import * as g from './selections.js';\nvoid g;\n${assertions}`;
  return compile({ 'selections.ts': generated, 'test.ts': test, ...files }, overrides);
}
