import { ts } from 'ts-morph';

/**
 * Refuses a file in which the `add` plugin leaves `declare namespace`, `declare module` or
 * `declare global` open around this plugin's output. Accessors are code, which those cannot hold.
 */
export function checkAddedText(above: string): void {
  if (!above.includes('declare')) return;

  // An unclosed block would contain the statement after it.
  const file = ts.createSourceFile('added.ts', `${above}\n;ours;`, ts.ScriptTarget.Latest);
  const block = enclosingBlocks(file.statements).find(({ modifiers }) =>
    modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword),
  );
  if (!block) return;
  const opening = file.text.slice(block.getStart(file), block.name.end);
  throw new Error(
    `The "add" plugin wraps this output in "${opening}", which cannot hold functions. ` +
      'Give this plugin a file of its own under "generates".',
  );
}

/** The namespaces that hold the last statement, from the outside in. */
function enclosingBlocks(statements: readonly ts.Statement[]): ts.ModuleDeclaration[] {
  const last = statements.at(-1);
  if (!last || !ts.isModuleDeclaration(last)) return [];
  const inner = last.body && ts.isModuleBlock(last.body) ? last.body.statements : [];
  return [last, ...enclosingBlocks(inner)];
}
