import { resolve } from 'node:path';
import ts from 'typescript';

/** What an editor shows with the cursor at the end of a line. */
export interface Answer {
  readonly line: string;
  readonly suggestions: readonly Suggestion[];
}

export interface Suggestion {
  readonly name: string;
  /** Empty for a path, which is a string and has no type to show. */
  readonly type: string;
}

// Never written to disk, but inside the checkout, so that the workspace's packages resolve.
const RESOLVER = resolve('scripts/resolver.ts');
const GENERATED = resolve('scripts/selections.ts');

const PREAMBLE = `
  import { has, only } from '@graphql-selected/runtime';
  import type { GraphQLResolveInfo } from 'graphql';
  import { select } from './selections.js';
  declare const info: GraphQLResolveInfo;
  const order = select.Order(info);
`;

const registry = ts.createDocumentRegistry();

export function askEditor(generated: string, line: string): Answer {
  const text = PREAMBLE + line;
  const service = openFiles(
    new Map([
      [GENERATED, generated],
      [RESOLVER, text],
    ]),
  );
  const offered = service.getCompletionsAtPosition(RESOLVER, text.length, {})?.entries ?? [];
  // Inside a string, an editor narrows the list to what continues the text typed so far.
  const typedPath = /'([^']*)$/.exec(line)?.[1] ?? '';
  const entries = offered.filter(({ name }) => name.startsWith(typedPath));
  if (entries.length === 0) throw new Error(`The editor suggests nothing after ${line}`);

  const suggestions = entries.map(({ name, kind }) => {
    if (kind === ts.ScriptElementKind.string) return { name, type: '' };
    const details = service.getCompletionEntryDetails(
      RESOLVER,
      text.length,
      name,
      {},
      undefined,
      {},
      undefined,
    );
    const signature = ts.displayPartsToString(details?.displayParts).replace(/\s+/g, ' ');
    return { name, type: signature.slice(signature.indexOf(': ') + 2) };
  });
  return { line, suggestions };
}

export function openFiles(files: ReadonlyMap<string, string>): ts.LanguageService {
  const readFile = (path: string): string | undefined => files.get(path) ?? ts.sys.readFile(path);
  const host: ts.LanguageServiceHost = {
    readFile,
    fileExists: (path) => files.has(path) || ts.sys.fileExists(path),
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, types: [] }),
    getCurrentDirectory: () => resolve(),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [...files.keys()],
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(readFile(path) ?? ''),
    getScriptVersion: (path) => files.get(path) ?? '',
  };
  return ts.createLanguageService(host, registry);
}
