import {
  StructureKind,
  type InterfaceDeclarationStructure,
  type PropertySignatureStructure,
  type StatementStructures,
} from 'ts-morph';
import { IMPORTED } from '../choose-names.js';
import { quote } from '../literals.js';
import type { FieldModel, SelectionModel } from '../model.js';
import type { PrintContext } from './context.js';
import { docsOf } from './docs.js';
import { objectType, valueProperty } from './values.js';

const TYPENAME: FieldModel = {
  name: '__typename',
  description: undefined,
  selection: undefined,
  args: [],
};

export function selectionInterface(
  selection: SelectionModel,
  context: PrintContext,
): InterfaceDeclarationStructure {
  const properties = [TYPENAME, ...selection.fields].map((field) => fieldProperty(field, context));
  if (selection.possibleTypes) {
    const possibleTypes = selection.possibleTypes.map((name) => selectionByName(name, context));
    properties.push(
      readonlyProperty('$on', objectType(possibleTypes), [
        'The exact selection for a result of each possible type.',
      ]),
    );
  }
  return {
    kind: StructureKind.Interface,
    docs: docsOf(selection, context),
    isExported: true,
    name: context.names.selection(selection.name),
    extends: context.strictSelections
      ? [`${IMPORTED.StrictSelection}<${quote(selection.name)}>`]
      : [],
    properties,
  };
}

/** `SelectedTypes`, and `Selected` to look a type up in it. */
export function selectionIndex(
  selections: readonly SelectionModel[],
  context: PrintContext,
): StatementStructures[] {
  const { Selected, SelectedTypes } = context.names;
  return [
    {
      kind: StructureKind.Interface,
      docs: ['The selection of each type, by its GraphQL name.'],
      isExported: true,
      name: SelectedTypes,
      properties: selections.map(({ name }) => selectionByName(name, context)),
    },
    {
      kind: StructureKind.TypeAlias,
      docs: ['The selection of the type with this GraphQL name.'],
      isExported: true,
      name: Selected,
      typeParameters: [{ name: 'Name', constraint: `keyof ${SelectedTypes}` }],
      type: `${SelectedTypes}[Name]`,
    },
  ];
}

export function readonlyProperty(
  name: string,
  type: string,
  docs: string[] = [],
): PropertySignatureStructure {
  return { kind: StructureKind.PropertySignature, docs, isReadonly: true, name, type };
}

function selectionByName(name: string, { names }: PrintContext): PropertySignatureStructure {
  return readonlyProperty(name, names.selection(name));
}

function fieldProperty(field: FieldModel, context: PrintContext): PropertySignatureStructure {
  const beneath = field.selection && context.names.selection(field.selection);
  let type: string = IMPORTED.Entries;
  if (field.args.length > 0) {
    const args = objectType(field.args.map((arg) => valueProperty(arg, true, context)));
    type += `<${beneath ?? 'undefined'}, ${args}>`;
  } else if (beneath) {
    type += `<${beneath}>`;
  }
  return { hasQuestionToken: true, ...readonlyProperty(field.name, type, docsOf(field, context)) };
}
