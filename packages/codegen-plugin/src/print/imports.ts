import { StructureKind, type ImportDeclarationStructure } from 'ts-morph';
import { IMPORTED } from '../choose-names.js';
import type { PrintContext } from './context.js';

export function importDeclarations({
  runtimeModule,
  strictSelections,
  args,
}: PrintContext): ImportDeclarationStructure[] {
  const kind = StructureKind.ImportDeclaration;
  const declarations: ImportDeclarationStructure[] = [
    {
      kind,
      isTypeOnly: true,
      namedImports: [
        { name: strictSelections ? 'StrictAccessor' : 'Accessor', alias: IMPORTED.Accessor },
        { name: 'Entries', alias: IMPORTED.Entries },
        ...(strictSelections ? [{ name: 'StrictSelection', alias: IMPORTED.StrictSelection }] : []),
      ],
      moduleSpecifier: runtimeModule,
    },
    {
      kind,
      namedImports: [{ name: 'accessor', alias: IMPORTED.accessor }],
      moduleSpecifier: runtimeModule,
    },
  ];

  if (args.typesModule !== undefined) {
    const namespaceImport = IMPORTED.types;
    declarations.push({
      kind,
      isTypeOnly: true,
      namespaceImport,
      moduleSpecifier: args.typesModule,
    });
  }
  for (const moduleSpecifier of new Set(args.imports.map(({ module }) => module))) {
    const namedImports = args.imports
      .filter(({ module }) => module === moduleSpecifier)
      .map(({ name, alias }) => ({ name, alias }));
    declarations.push({ kind, isTypeOnly: true, namedImports, moduleSpecifier });
  }
  return declarations;
}
