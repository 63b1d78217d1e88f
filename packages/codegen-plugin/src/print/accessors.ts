import { StructureKind, VariableDeclarationKind, type VariableStatementStructure } from 'ts-morph';
import { IMPORTED } from '../choose-names.js';
import { quote } from '../literals.js';
import type { SelectionModel } from '../model.js';
import type { PrintContext } from './context.js';
import { docComment, docsOf } from './docs.js';
import { readonlyProperty } from './selections.js';
import { objectType } from './values.js';

/** One accessor. The annotation lets a bundler drop it when it is unused. */
export function accessorConstant(
  { name }: SelectionModel,
  context: PrintContext,
): VariableStatementStructure {
  const declaration = {
    name: context.names.accessor(name),
    type: accessorType(name, context),
    initializer: `/* @__PURE__ */ ${IMPORTED.accessor}(${quote(name)})`,
  };
  return {
    kind: StructureKind.VariableStatement,
    isExported: true,
    declarationKind: VariableDeclarationKind.Const,
    declarations: [declaration],
  };
}

/**
 * `select`, with its type written out as `isolatedDeclarations` requires. It is text, because
 * ts-morph splits a variable's whole declaration into characters and scans it again.
 */
export function selectConstant(
  selections: readonly SelectionModel[],
  context: PrintContext,
): string {
  const { names } = context;
  const properties = selections.map((selection) =>
    readonlyProperty(
      selection.name,
      accessorType(selection.name, context),
      docsOf(selection, context),
    ),
  );
  const members = selections.map(({ name }) => `${name}: ${names.accessor(name)},\n`);
  const declaration = `export const ${names.select}: ${objectType(properties)} = {\n${members.join('')}};`;
  return [
    docComment('Reads what the client selected beneath a field: one accessor per GraphQL type.'),
    declaration.replace(/\n(?!\})/g, '\n  '),
  ].join('\n');
}

function accessorType(name: string, { names }: PrintContext): string {
  return `${IMPORTED.Accessor}<${names.selection(name)}>`;
}
