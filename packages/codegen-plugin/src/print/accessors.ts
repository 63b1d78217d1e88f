import { StructureKind, VariableDeclarationKind, type VariableStatementStructure } from 'ts-morph';
import { IMPORTED } from '../choose-names.js';
import { quote } from '../literals.js';
import type { SelectionModel } from '../model.js';
import type { PrintContext } from './context.js';
import { docsOf } from './docs.js';
import { readonlyProperty } from './selections.js';
import { objectType } from './values.js';

/** One accessor. The annotation lets a bundler drop it when it is unused. */
export function accessorConstant(
  { name }: SelectionModel,
  context: PrintContext,
): VariableStatementStructure {
  return exportedConstant(
    context.names.accessor(name),
    accessorType(name, context),
    `/* @__PURE__ */ ${IMPORTED.accessor}(${quote(name)})`,
  );
}

/** `select`, with its type written out as `isolatedDeclarations` requires. */
export function selectConstant(
  selections: readonly SelectionModel[],
  context: PrintContext,
): VariableStatementStructure {
  const { names } = context;
  const properties = selections.map((selection) =>
    readonlyProperty(
      selection.name,
      accessorType(selection.name, context),
      docsOf(selection, context),
    ),
  );
  const members = selections.map(({ name }) => `${name}: ${names.accessor(name)},\n`);
  return {
    ...exportedConstant(names.select, objectType(properties), `{\n${members.join('')}}`),
    docs: ['Reads what the client selected beneath a field: one accessor per GraphQL type.'],
  };
}

function accessorType(name: string, { names }: PrintContext): string {
  return `${IMPORTED.Accessor}<${names.selection(name)}>`;
}

function exportedConstant(
  name: string,
  type: string,
  initializer: string,
): VariableStatementStructure {
  return {
    kind: StructureKind.VariableStatement,
    isExported: true,
    declarationKind: VariableDeclarationKind.Const,
    declarations: [{ name, type, initializer }],
  };
}
