import type { Types } from '@graphql-codegen/plugin-helpers';
import { printStructure, StructureKind, type Structures } from 'ts-morph';
import type { SchemaModel } from '../model.js';
import { accessorConstant, selectConstant } from './accessors.js';
import type { PrintContext } from './context.js';
import { ifMappedDeclarations } from './if-mapped.js';
import { importDeclarations } from './imports.js';
import { enumDeclaration, inputDeclaration } from './inputs.js';
import { renamedEnumDeclarations } from './renamed-enums.js';
import { selectionIndex, selectionInterface } from './selections.js';

export function printFile(model: SchemaModel, context: PrintContext): Types.ComplexPluginOutput {
  const withAccessor = model.selections.filter(({ hasAccessor }) => hasAccessor);
  // Each structure is printed as soon as it is built, so a large schema never has all in memory.
  const paragraphs = [
    [...context.args.aliases]
      .map(([name, type]) => print({ kind: StructureKind.TypeAlias, name, type }))
      .join('\n'),
    ...renamedEnumDeclarations(context.args.renamedEnums).map(print),
    ...(context.args.checksMappings ? ifMappedDeclarations().map(print) : []),
    ...context.args.enums.map((type) => print(enumDeclaration(type, context))),
    ...context.args.inputs.map((input) => print(inputDeclaration(input, context))),
    ...model.selections.map((selection) => print(selectionInterface(selection, context))),
    ...selectionIndex(model.selections, context).map(print),
    print({
      kind: StructureKind.SourceFile,
      statements: withAccessor.map((selection) => accessorConstant(selection, context)),
    }).trimEnd(),
    selectConstant(withAccessor, context),
  ];
  return {
    // Codegen moves these to the top of a file that several plugins share.
    prepend: withAccessor.length > 0 ? importDeclarations(context).map(print) : [],
    // Unlike `join`, this makes no copy of the text, which codegen is about to copy anyway.
    content: paragraphs.reduce((content, text) => (text ? `${content}\n${text}\n` : content), ''),
  };
}

/** `printStructure` needs no `Project`, so the compiler never parses the output. */
function print(structure: Structures): string {
  const text = printStructure(structure, { indentNumberOfSpaces: 2, useSingleQuote: true });
  // ts-morph indents a type's closing brace along with its members.
  return text.replace(/^ {2}(?= *\})/gm, '');
}
