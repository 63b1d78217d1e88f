import { StructureKind, type TypeAliasDeclarationStructure } from 'ts-morph';
import { quote } from '../literals.js';
import type { RenamedEnum } from '../plan-arguments.js';

const EXPORTED = '$Exported';
const NEITHER = 'typesModule lacks this enum. Give both outputs the same naming options.';

/**
 * Types each enum as whichever of its two names `typesModule` exports. The compiler cannot be asked
 * whether a type exists, so the error for the missing name is suppressed, which makes that one `any`.
 */
export function renamedEnumDeclarations(
  enums: readonly RenamedEnum[],
): TypeAliasDeclarationStructure[] {
  return enums.length === 0 ? [] : [exportedDeclaration(), ...enums.map(enumAlias)];
}

function exportedDeclaration(): TypeAliasDeclarationStructure {
  return {
    kind: StructureKind.TypeAlias,
    docs: ['The `typescript` plugin exports an enum under one of two names. The other is `any`.'],
    name: EXPORTED,
    typeParameters: [{ name: 'Names', constraint: '{ converted: unknown; original: unknown }' }],
    type: [
      "[unknown] extends [Names['converted']]",
      `? [unknown] extends [Names['original']] ? ${quote(NEITHER)} : Names['original']`,
      ": Names['converted']",
    ].join('\n'),
  };
}

function enumAlias({ alias, converted, original }: RenamedEnum): TypeAliasDeclarationStructure {
  // As a property's doc comment, the directive survives a formatter and declaration output.
  const ignore = '/** @ts-ignore */';
  return {
    kind: StructureKind.TypeAlias,
    name: alias,
    type: `${EXPORTED}<{\n${ignore}\nconverted: ${converted};\n${ignore}\noriginal: ${original};\n}>`,
  };
}
