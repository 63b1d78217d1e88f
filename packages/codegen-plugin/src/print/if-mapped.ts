import { StructureKind, type TypeAliasDeclarationStructure } from 'ts-morph';
import { quote } from '../literals.js';
import type { ValueModel } from '../model.js';
import { TYPES_NAMESPACE } from '../read-setup.js';

const MAPPINGS = '$Mappings';
const IF_MAPPED = '$IfMapped';

/** The type of an input field, which is `ownType` unless `typesModule` maps one of its directives. */
export function withMapping({ directives, typeIfMapped }: ValueModel, ownType: string): string {
  if (typeIfMapped === undefined) return ownType;
  return `${IF_MAPPED}<${directives.map(quote).join(' | ')}, ${typeIfMapped}, ${ownType}>`;
}

/**
 * Declares the types that `withMapping` uses. `typesModule` exports its table of mappings only if it
 * has any, so the error for a missing table is suppressed, which makes the table `any`.
 */
export function ifMappedDeclarations(): TypeAliasDeclarationStructure[] {
  return [
    {
      kind: StructureKind.TypeAlias,
      name: MAPPINGS,
      type: `{\n/** @ts-ignore */\ntable: ${TYPES_NAMESPACE}.DirectiveArgumentAndInputFieldMappings;\n}`,
    },
    {
      kind: StructureKind.TypeAlias,
      docs: ['`Mapped` if the `typescript` plugin maps one of the directives, or else `Own`.'],
      name: IF_MAPPED,
      typeParameters: ['Directives', 'Mapped', 'Own'],
      type: [
        `[unknown] extends [${MAPPINGS}['table']]`,
        '? Own',
        `: [Directives & keyof ${MAPPINGS}['table']] extends [never] ? Own : Mapped`,
      ].join('\n'),
    },
  ];
}
