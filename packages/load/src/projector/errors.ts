import type { UntypedEntry } from '@graphql-selected/runtime';
import type { Model } from '../model/model.js';

/** A type or field, and the model that its rows come from. */
interface Mapped {
  readonly name: string;
  readonly model: Model;
}

export function missingResolver(typeName: string, fieldName: string): Error {
  return new Error(
    `${typeName}.${fieldName} is a relation that takes arguments, and it has no resolver. A projector cannot load such a relation: write a resolver with batch() from @graphql-selected/load.`,
  );
}

export function undeclaredField(
  { parentType, name }: Pick<UntypedEntry, 'parentType' | 'name'>,
  model: Model,
): Error {
  const [problem, column] = model.hidden.has(name)
    ? ['a hidden column', name]
    : ['neither a column nor a relation', '…'];
  return new Error(
    `${parentType}.${name} is ${problem} of ${model.name}. Declare what it reads: ${parentType}: { fields: { ${name}: { columns: ['${column}'] } } }.`,
  );
}

export function undeclaredTypename(
  abstract: { readonly typeName: string; readonly type: Mapped | undefined },
  possibleType: Mapped | undefined,
): Error {
  const owner = (abstract.type ?? possibleType)?.name ?? abstract.typeName;
  return new Error(
    `${abstract.typeName} has a __resolveType or isTypeOf. Declare what it reads: ${owner}: { fields: { __typename: { columns: ['…'] } } }.`,
  );
}

export function wrongModel(origin: Mapped, type: Mapped): Error {
  return new Error(
    `The rows of ${origin.name} come from ${origin.model.name}, but ${type.name} maps to ${type.model.name}. Correct its \`model\`, or declare the field with the \`relation\` that leads to ${type.model.name}.`,
  );
}

export function unmappedType(typeName: string): Error {
  return new Error(
    `The type ${typeName} has no model with the same name. List it in the projector's mapping, with its \`model\`.`,
  );
}

export function wrongType(expected: string, actual: string): Error {
  return new TypeError(
    `project.${expected}() got a selection of ${actual}. Use project.${actual}(), or pass the part that holds the ${expected}: connectionNodes(selection) of a connection, or a field of a payload.`,
  );
}
