import { IMPORTED, type Names } from './choose-names.js';
import type { SelectedPluginConfig } from './config.js';
import { quote } from './literals.js';
import { mapEnum, type MappedType, type TypeImport } from './map-leaves.js';
import { namedType, type EnumModel, type InputModel, type SchemaModel } from './model.js';
import { namingOf } from './official-names.js';
import type { BorrowedTypes } from './read-setup.js';

/** Where the types of arguments come from, and which of them the file must declare or import. */
export interface ArgumentsPlan {
  /** The TypeScript type of each scalar, enum and input object, by GraphQL name. */
  readonly types: ReadonlyMap<string, string>;
  /** Private names for entries of `Scalars`, which hovers would otherwise spell out. */
  readonly aliases: ReadonlyMap<string, string>;
  readonly enums: readonly DeclaredEnum[];
  readonly inputs: readonly DeclaredInput[];
  readonly imports: readonly TypeImport[];
  /** The module to import as a namespace, if anything refers to it. */
  readonly typesModule: string | undefined;
  readonly immutable: boolean;
}

export interface DeclaredEnum extends EnumModel {
  readonly type: string;
}

export interface DeclaredInput extends InputModel {
  /** The `typescript` plugin's type for the input, when `fields` only narrow it. */
  readonly narrows?: string;
}

/**
 * @param scalars The mapped scalars; `undefined` when the `typescript` plugin's `Scalars` serves.
 */
export function planArguments(
  model: SchemaModel,
  names: Names,
  config: SelectedPluginConfig,
  borrowed: BorrowedTypes | undefined,
  scalars: ReadonlyMap<string, MappedType> | undefined,
): ArgumentsPlan {
  const types = new Map<string, string>();
  const aliases = new Map<string, string>();
  const enums: DeclaredEnum[] = [];
  const inputs: DeclaredInput[] = [];
  const imports: TypeImport[] = [];
  const official = namingOf(borrowed?.config ?? config);
  let typesModule: string | undefined;

  const borrow = (name: string): string => {
    typesModule = borrowed?.module;
    return typesModule === undefined ? name : `${IMPORTED.types}.${name}`;
  };
  const use = ({ text, imported }: MappedType): string => {
    if (imported) imports.push(imported);
    return text;
  };

  for (const type of model.enums) {
    if (borrowed) {
      types.set(type.name, borrow(official.enumName(type.name)));
    } else {
      types.set(type.name, names.enum(type.name));
      enums.push({ ...type, type: use(mapEnum(type, config)) });
    }
  }

  const filledIn = inputsWithDefaults(model.inputs);
  for (const input of model.inputs) {
    types.set(input.name, names.input(input.name));
    if (scalars) {
      inputs.push(input);
    } else if (filledIn.has(input.name)) {
      // The `typescript` plugin describes what a client may send, so a default makes a field optional.
      const fields = input.fields.filter(
        (field) => field.hasDefault || field.types.some((type) => filledIn.has(namedType(type))),
      );
      inputs.push({ ...input, fields, narrows: borrow(official.typeName(input.name)) });
    } else {
      types.set(input.name, borrow(official.typeName(input.name)));
    }
  }

  // A scalar that only borrowed inputs hold would leave an unused alias.
  const values = [
    ...model.selections.flatMap(({ fields }) => fields.flatMap(({ args }) => args)),
    ...inputs.flatMap(({ fields }) => fields),
  ];
  const mentioned = new Set(values.flatMap((value) => value.types.map(namedType)));
  for (const name of model.scalars.filter((scalar) => mentioned.has(scalar))) {
    const mapped = scalars?.get(name);
    const alias = `Scalar$${name}`;
    types.set(name, mapped ? use(mapped) : alias);
    if (!mapped) aliases.set(alias, `${borrow('Scalars')}[${quote(name)}]['input']`);
  }

  const immutable = Boolean((borrowed?.config ?? config).immutableTypes);
  return { types, aliases, enums, inputs, imports, typesModule, immutable };
}

/** The input objects that have a field with a default, at any depth. */
function inputsWithDefaults(inputs: readonly InputModel[]): Set<string> {
  const found = new Set<string>();
  const holders = new Map<string, Set<string>>();
  for (const { name, fields } of inputs) {
    if (fields.some((field) => field.hasDefault)) found.add(name);
    for (const held of fields.flatMap((field) => field.types.map(namedType))) {
      holders.set(held, (holders.get(held) ?? new Set<string>()).add(name));
    }
  }
  for (const name of found) for (const holder of holders.get(name) ?? []) found.add(holder);
  return found;
}
