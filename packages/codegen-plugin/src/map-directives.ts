import { quote } from './literals.js';
import type { InputModel, SchemaModel, ValueModel, ValueType } from './model.js';
import { namingOf } from './official-names.js';
import { isMap } from './read-config.js';
import { borrowedName, type BorrowedTypes } from './read-setup.js';

/** A model in which a directive may have put a stand-in name in the place of a value's type. */
export interface MappedModel extends SchemaModel {
  /** The TypeScript type for each stand-in. Their names hold a `$`, unlike any GraphQL name. */
  readonly standIns: ReadonlyMap<string, string>;
}

/** Applies the `typescript` plugin's `directiveArgumentAndInputFieldMappings` as that plugin does. */
export function mapDirectives(
  model: SchemaModel,
  borrowed: BorrowedTypes | undefined,
): MappedModel {
  const mappings = borrowed?.config.directiveArgumentAndInputFieldMappings;
  if (borrowed && isMap(mappings)) return applyMappings(model, borrowed, Object.keys(mappings));
  if (borrowed?.module !== undefined && !borrowed.config.onlyEnums) {
    return followModule(model, borrowed);
  }
  return { ...model, standIns: new Map() };
}

function applyMappings(
  model: SchemaModel,
  borrowed: BorrowedTypes,
  mapped: readonly string[],
): MappedModel {
  const table = borrowedName(borrowed, 'DirectiveArgumentAndInputFieldMappings');
  const standIns = new Map(mapped.map((name) => [`Directive$${name}`, `${table}[${quote(name)}]`]));
  const mapWith = (replace: typeof replaceWhole) => (value: ValueModel) => {
    const directive = value.directives.findLast((name) => mapped.includes(name));
    if (directive === undefined) return value;
    return { ...value, types: value.types.map((type) => replace(type, `Directive$${directive}`)) };
  };

  // An argument keeps its lists, and an input field does not.
  const mapArgument = mapWith(replaceItem);
  const mapInputField = mapWith(replaceWhole);
  return {
    ...model,
    standIns,
    selections: model.selections.map((selection) => ({
      ...selection,
      fields: selection.fields.map((field) => ({ ...field, args: field.args.map(mapArgument) })),
    })),
    inputs: model.inputs.map((input) => ({ ...input, fields: input.fields.map(mapInputField) })),
  };
}

/**
 * The mappings may be set on the other output alone. So an input field that has a directive, and
 * holds one scalar or enum, takes the type that the module gives it.
 */
function followModule(model: SchemaModel, borrowed: BorrowedTypes): MappedModel {
  const { typeName } = namingOf(borrowed.config);
  const leaves = new Set([...model.scalars, ...model.enums.map(({ name }) => name)]);
  const standIns = new Map<string, string>();

  const follow = (input: InputModel, field: ValueModel): ValueModel => {
    const isLeaf = field.types.every((type) => 'name' in type && leaves.has(type.name));
    if (field.directives.length === 0 || !isLeaf) return field;
    const standIn = `Field$${input.name}$${field.name}`;
    const theirs = `${borrowedName(borrowed, typeName(input.name))}[${quote(field.name)}]`;
    standIns.set(standIn, `Exclude<${theirs}, null | undefined>`);
    return { ...field, types: field.types.map((type) => replaceWhole(type, standIn)) };
  };
  const inputs = model.inputs.map((input) => ({
    ...input,
    fields: input.fields.map((field) => follow(input, field)),
  }));
  return { ...model, inputs, standIns };
}

function replaceWhole({ nullable }: ValueType, name: string): ValueType {
  return { nullable, name };
}

function replaceItem(type: ValueType, name: string): ValueType {
  return 'item' in type ? { ...type, item: replaceItem(type.item, name) } : { ...type, name };
}
