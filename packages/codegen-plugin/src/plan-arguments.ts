import type { Names } from './choose-names.js';
import type { SelectedPluginConfig } from './config.js';
import { quote } from './literals.js';
import type { MappedModel } from './map-directives.js';
import { mapEnum, type MappedType, type TypeImport } from './map-leaves.js';
import { namedType, type EnumModel, type InputModel, type SchemaModel } from './model.js';
import { isImportedEnum, namingOf } from './official-names.js';
import { borrowedName, TYPES_NAMESPACE, type BorrowedTypes } from './read-setup.js';
import { inputsToRedeclare } from './redeclare-inputs.js';

/** Where the types of arguments come from, and which of them the file must declare or import. */
export interface ArgumentsPlan {
  /** The TypeScript type of each scalar, enum and input object, by GraphQL name. */
  readonly types: ReadonlyMap<string, string>;
  /** Private names for parts of borrowed types, which hovers would otherwise expand. */
  readonly aliases: ReadonlyMap<string, string>;
  readonly enums: readonly DeclaredEnum[];
  readonly renamedEnums: readonly RenamedEnum[];
  /** Whether a field of `inputs` depends on which directives `typesModule` maps. */
  readonly checksMappings: boolean;
  readonly inputs: readonly InputModel[];
  readonly imports: readonly TypeImport[];
  /** The module to import as a namespace, if anything refers to it. */
  readonly typesModule: string | undefined;
  readonly immutable: boolean;
}

export interface DeclaredEnum extends EnumModel {
  readonly type: string;
}

/**
 * An enum of `typesModule` whose name the naming options change. If it comes from `enumValues`,
 * versions 4 and 5 of the `typescript` plugin export it under the original name all the same.
 */
export interface RenamedEnum {
  readonly alias: string;
  readonly converted: string;
  readonly original: string;
}

/**
 * @param scalars The mapped scalars; `undefined` when the `typescript` plugin's `Scalars` serves.
 */
export function planArguments(
  model: MappedModel,
  names: Names,
  config: SelectedPluginConfig,
  borrowed: BorrowedTypes | undefined,
  scalars: ReadonlyMap<string, MappedType> | undefined,
): ArgumentsPlan {
  const types = new Map<string, string>();
  const aliases = new Map<string, string>();
  const enums: DeclaredEnum[] = [];
  const renamedEnums: RenamedEnum[] = [];
  const imports: TypeImport[] = [];
  const use = ({ text, imported }: MappedType): string => {
    if (imported) imports.push(imported);
    return text;
  };
  const alias = (name: string, type: string): string => {
    aliases.set(name, type);
    return name;
  };
  const official = namingOf(borrowed?.config ?? config);
  const borrowEnum = (type: EnumModel, from: BorrowedTypes): string => {
    const converted = borrowedName(from, official.enumName(type.name));
    const original = borrowedName(from, type.name);
    if (converted === original) return original;
    if (from.module !== undefined) {
      const renamed = { alias: `Values$${type.name}`, converted, original };
      renamedEnums.push(renamed);
      return renamed.alias;
    }
    // In a shared file, import from the `enumValues` path. The `typescript` plugin's name for the
    // enum depends on its version.
    const mapped = isImportedEnum(type.name, from.config) ? mapEnum(type, from.config) : undefined;
    return mapped?.imported ? use(mapped) : converted;
  };

  const inputs = borrowed && !scalars ? inputsToRedeclare(model, borrowed) : model.inputs;
  for (const { name } of inputs) types.set(name, names.input(name));

  // Skip the types that only borrowed inputs use, whose alias or import would be unused.
  const mentioned = typesMentioned(model, inputs);
  for (const { name } of model.inputs) {
    if (!mentioned.has(name) || types.has(name)) continue;
    types.set(name, borrowedName(borrowed, official.typeName(name)));
  }
  for (const type of model.enums) {
    if (!borrowed) {
      types.set(type.name, names.enum(type.name));
      enums.push({ ...type, type: use(mapEnum(type, config)) });
    } else if (mentioned.has(type.name)) {
      types.set(type.name, borrowEnum(type, borrowed));
    }
  }
  for (const name of model.scalars.filter((scalar) => mentioned.has(scalar))) {
    const mapped = scalars?.get(name);
    const theirs = `${borrowedName(borrowed, 'Scalars')}[${quote(name)}]['input']`;
    types.set(name, mapped ? use(mapped) : alias(`Scalar$${name}`, theirs));
  }
  for (const [name, type] of model.standIns) {
    if (mentioned.has(name)) types.set(name, alias(name, type));
  }

  const checksMappings = inputs.some(({ fields }) => fields.some((field) => field.typeIfMapped));
  const usesModule =
    checksMappings ||
    renamedEnums.length > 0 ||
    [...types.values(), ...aliases.values()].some((type) => type.includes(`${TYPES_NAMESPACE}.`));
  const typesModule = usesModule ? borrowed?.module : undefined;
  const immutable = Boolean((borrowed?.config ?? config).immutableTypes);
  return {
    types,
    aliases,
    enums,
    renamedEnums,
    checksMappings,
    inputs,
    imports,
    typesModule,
    immutable,
  };
}

/** The names of the types used by arguments and by the fields of the given inputs. */
function typesMentioned(model: SchemaModel, inputs: readonly InputModel[]): Set<string> {
  const values = [
    ...model.selections.flatMap(({ fields }) => fields.flatMap(({ args }) => args)),
    ...inputs.flatMap(({ fields }) => fields),
  ];
  return new Set(values.flatMap((value) => value.types.map(namedType)));
}
