import ts from 'typescript';
import { inMemoryHost, ROOT, STRICTEST } from './compile.js';

const FILE = `${ROOT}/resolver.ts`;
const registry = ts.createDocumentRegistry();
let version = 0;

/** An editor with a resolver open, and the cursor at the `|`. */
export function edit(
  files: Record<string, string>,
  code: string,
  overrides: ts.CompilerOptions = {},
) {
  const text = `import type { GraphQLResolveInfo } from 'graphql';
    import { has, upstreamQuery, only, selectionOf, snapshot, type WithSelections } from '@graphql-selected/runtime';
    import { select } from './selections.js';
    declare const info: GraphQLResolveInfo;
    ${code}`;
  const cursor = text.indexOf('|');
  const { all, ...access } = inMemoryHost({ ...files, 'resolver.ts': text.replace('|', '') });
  const edition = String(++version);
  const service = ts.createLanguageService(
    {
      ...access,
      getCompilationSettings: () => ({ ...STRICTEST, ...overrides }),
      getScriptFileNames: () => [...all.keys()],
      getScriptVersion: (path) => (all.has(path) ? edition : ''),
      getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(access.readFile(path) ?? ''),
      getCurrentDirectory: () => ROOT,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
    },
    registry,
  );
  // As in VS Code, which also offers keys that need brackets.
  const preferences = { includeCompletionsWithInsertText: true };
  const completions = () => service.getCompletionsAtPosition(FILE, cursor, preferences)!.entries;
  return {
    completions,
    names: () =>
      completions()
        .map(({ name }) => name)
        .sort(),
    errors: () =>
      service
        .getSemanticDiagnostics(FILE)
        .filter(({ reportsUnnecessary }) => !reportsUnnecessary)
        .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
    struckOut: () =>
      service
        .getSuggestionDiagnostics(FILE)
        .filter(({ reportsDeprecated }) => reportsDeprecated)
        .map(({ messageText }) => messageText),
    hover() {
      const {
        displayParts,
        documentation,
        tags = [],
      } = service.getQuickInfoAtPosition(FILE, cursor)!;
      return {
        type: ts.displayPartsToString(displayParts).replace(/\s+/g, ' '),
        text: ts.displayPartsToString(documentation),
        tags: tags.map(({ name, text }) => `@${name} ${ts.displayPartsToString(text)}`),
      };
    },
  };
}
