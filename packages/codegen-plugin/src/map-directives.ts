import { quote } from './literals.js';
import {
  holdsNull,
  namedType,
  type InputModel,
  type SchemaModel,
  type ValueModel,
} from './model.js';
import { namingOf } from './official-names.js';
import { isMap } from './read-config.js';
import { borrowedName, type BorrowedTypes } from './read-setup.js';

/** A model in which the type of an input field with a mapped directive is a stand-in name. */
export interface MappedModel extends SchemaModel {
  /** The TypeScript type for each stand-in. Their names hold a `$`, unlike any GraphQL name. */
  readonly standIns: ReadonlyMap<string, string>;
}

interface StandIn {
  readonly name: string;
  readonly type: string;
  /** Whether it applies only if `typesModule` turns out to map one of the field's directives. */
  readonly onlyIfMapped?: boolean;
}

type FindStandIn = (field: ValueModel, input: InputModel) => StandIn | undefined;

/**
 * Gives input fields their types from the `typescript` plugin's
 * `directiveArgumentAndInputFieldMappings`. An argument keeps its type from the schema, because a
 * directive that wraps the resolver has not run when a selection is read.
 */
export function mapDirectives(
  model: SchemaModel,
  borrowed: BorrowedTypes | undefined,
): MappedModel {
  const standIns = new Map<string, string>();
  const findStandIn = borrowed && standInFinder(model, borrowed);
  if (!findStandIn) return { ...model, standIns };

  const mapField = (field: ValueModel, input: InputModel): ValueModel => {
    const standIn = findStandIn(field, input);
    if (!standIn) return field;
    const { name, type } = standIn;
    if (standIn.onlyIfMapped) return { ...field, typeIfMapped: type };
    standIns.set(name, type);
    return { ...field, types: field.types.map(({ nullable }) => ({ nullable, name })) };
  };
  const inputs = model.inputs.map((input) => ({
    ...input,
    fields: input.fields.map((field) => mapField(field, input)),
  }));
  return { ...model, inputs, standIns };
}

function standInFinder(model: SchemaModel, borrowed: BorrowedTypes): FindStandIn | undefined {
  const { onlyEnums, directiveArgumentAndInputFieldMappings: mappings } = borrowed.config;
  if (onlyEnums) return undefined;
  if (isMap(mappings)) return fromMappings(Object.keys(mappings), borrowed);
  return borrowed.module === undefined ? undefined : fromModule(model, borrowed);
}

/** As in the `typescript` plugin, a field's last mapped directive replaces its whole type. */
function fromMappings(mapped: readonly string[], borrowed: BorrowedTypes): FindStandIn {
  const table = borrowedName(borrowed, 'DirectiveArgumentAndInputFieldMappings');
  return ({ directives }) => {
    const directive = directives.findLast((name) => mapped.includes(name));
    if (directive === undefined) return undefined;
    return { name: `Directive$${directive}`, type: `${table}[${quote(directive)}]` };
  };
}

/**
 * The mappings may be set on the other output alone, so a field that has any directive takes the type
 * that the module gives it. The module may be wrong about input objects and nullable list items, so a
 * field that holds those takes the module's type only if the module maps one of its directives.
 */
function fromModule(model: SchemaModel, borrowed: BorrowedTypes): FindStandIn {
  const { typeName } = namingOf(borrowed.config);
  const inputNames = new Set(model.inputs.map(({ name }) => name));
  return (field, input) => {
    if (field.directives.length === 0) return undefined;
    const holdsInputs = field.types.some((type) => inputNames.has(namedType(type)));
    const holdsNullItems = field.types.some((type) => 'item' in type && holdsNull(type.item));
    const theirs = `${borrowedName(borrowed, typeName(input.name))}[${quote(field.name)}]`;
    return {
      name: `Field$${input.name}$${field.name}`,
      type: `Exclude<${theirs}, null | undefined>`,
      onlyIfMapped: holdsInputs || holdsNullItems,
    };
  };
}
