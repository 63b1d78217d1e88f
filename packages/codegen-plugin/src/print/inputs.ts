import {
  StructureKind,
  type PropertySignatureStructure,
  type TypeAliasDeclarationStructure,
} from 'ts-morph';
import type { InputModel } from '../model.js';
import type { DeclaredEnum } from '../plan-arguments.js';
import type { PrintContext } from './context.js';
import { docsOf } from './docs.js';
import { objectType, valueProperty } from './values.js';

export function enumDeclaration(
  type: DeclaredEnum,
  context: PrintContext,
): TypeAliasDeclarationStructure {
  return {
    kind: StructureKind.TypeAlias,
    docs: docsOf(type, context),
    isExported: true,
    name: context.names.enum(type.name),
    type: type.type,
  };
}

export function inputDeclaration(
  input: InputModel,
  context: PrintContext,
): TypeAliasDeclarationStructure {
  // A type alias, because an interface is not assignable to `Record<string, unknown>`.
  return {
    kind: StructureKind.TypeAlias,
    docs: docsOf(input, context),
    isExported: true,
    name: context.names.input(input.name),
    type: inputType(input, context),
  };
}

function inputType(input: InputModel, context: PrintContext): string {
  const { immutable } = context.args;
  if (input.isOneOf) return oneOfType(input, context);
  return objectType(input.fields.map((field) => valueProperty(field, immutable, context)));
}

/** A `@oneOf` input: exactly one field is set, and it is not null. */
function oneOfType({ fields }: InputModel, context: PrintContext): string {
  const { immutable } = context.args;
  const variants = fields.map((given) =>
    fields.map((field): PropertySignatureStructure => {
      if (field !== given) {
        const absent = { isReadonly: immutable, hasQuestionToken: true, type: 'never' };
        return { kind: StructureKind.PropertySignature, name: field.name, ...absent };
      }
      const types = field.types.map((type) => ({ ...type, nullable: false }));
      return valueProperty({ ...field, types, alwaysArrives: true }, immutable, context);
    }),
  );
  return variants.map(objectType).join(' | ') || 'never';
}
