import { getNamedType, isAbstractType, isCompositeType, isObjectType, isUnionType } from 'graphql';
import type { GraphQLCompositeType, GraphQLObjectType } from 'graphql';
import { unknownName } from '../../model/model.js';
import type { Model } from '../../model/model.js';
import { checkTypeDeclaration } from './mapping.js';
import { attempt } from './planner.js';
import type { Planner } from './planner.js';

type ModelsByType = Map<GraphQLCompositeType, Model>;

/** The model of each GraphQL type that has one. */
export function findModels(planner: Planner): ModelsByType {
  const { schema, mapping, models } = planner;
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  const types = Object.values(schema.getTypeMap())
    .filter(isCompositeType)
    .filter((type) => !roots.some((root) => root === type) && !type.name.startsWith('__'))
    .filter(({ name }) => mapping[name] !== false);

  const found: ModelsByType = new Map();
  for (const type of types) {
    const model = attempt(planner, () => findOwnModel(planner, type.name));
    if (model) found.set(type, model);
  }
  addPossibleTypes(planner, types, found);
  addEmbeddedTypes(planner, types, found);

  for (const name of Object.keys(mapping)) {
    attempt(planner, () => {
      const type = checkNames(planner, name);
      if (!type || found.has(type) || declarationOf(planner, name)?.model !== undefined) return;
      throw unknownName(
        name,
        `there is no model "${name}", so name one in \`model\``,
        models.keys(),
      );
    });
  }
  return found;
}

export function declarationOf(
  { mapping }: Planner,
  typeName: string,
): Exclude<Planner['mapping'][string], false> {
  return (Object.hasOwn(mapping, typeName) && mapping[typeName]) || undefined;
}

function findOwnModel(planner: Planner, typeName: string): Model | undefined {
  const { adapter, models } = planner;
  const given = declarationOf(planner, typeName)?.model;
  const stated = given === undefined ? given : nameOfModel(planner, given);
  if (stated !== undefined && !models.has(stated)) {
    throw unknownName(typeName, `there is no model "${stated}"`, models.keys());
  }
  if (stated !== undefined) return models.get(stated);
  const names = [typeName, planner.modelName(typeName) ?? typeName];
  return names
    .flatMap((name) => adapter.modelNamesFor?.(name) ?? name)
    .map((name) => models.get(name))
    .find(Boolean);
}

function nameOfModel({ adapter }: Planner, model: string | object): string {
  if (typeof model === 'string' || model === null) return model;
  return adapter.nameOfModel?.(model) ?? String((model as { name?: unknown }).name);
}

/** An object type with no model of its own has that of its interface or union. */
function addPossibleTypes(
  { schema }: Planner,
  types: readonly GraphQLCompositeType[],
  found: ModelsByType,
): void {
  for (const [type, model] of found) {
    if (!isAbstractType(type)) continue;
    for (const possible of schema.getPossibleTypes(type)) {
      if (types.includes(possible) && !found.has(possible)) found.set(possible, model);
    }
  }
}

/** A map visits the entries that are added during the loop, so this reaches any depth. */
function addEmbeddedTypes(
  planner: Planner,
  types: readonly GraphQLCompositeType[],
  found: ModelsByType,
): void {
  for (const [type, model] of found) {
    if (!isObjectType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const relation = model.relations.get(planner.property(field, type));
      const inner = getNamedType(field.type) as GraphQLObjectType;
      if (relation?.isEmbedded && types.includes(inner) && !found.has(inner)) {
        found.set(inner, relation.target);
      }
    }
  }
}

/** Returns the type that the mapping lists under this name. */
function checkNames(planner: Planner, name: string): GraphQLCompositeType | undefined {
  const declared = declarationOf(planner, name);
  if (!declared) return undefined;
  const type = planner.schema.getType(name);
  if (!isCompositeType(type)) {
    throw new Error(`${name}: the schema has no object type, interface or union of this name.`);
  }
  const known = ['__typename', ...(isUnionType(type) ? [] : Object.keys(type.getFields()))];
  for (const field of Object.keys(declared.fields ?? {})) {
    if (known.includes(field)) continue;
    planner.problems.add(unknownName(name, `the type has no field "${field}"`, known).message);
  }
  checkTypeDeclaration(declared, name);
  return type;
}
