import { getNamedType, isAbstractType, isCompositeType, isObjectType, isUnionType } from 'graphql';
import type { GraphQLCompositeType, GraphQLObjectType, GraphQLSchema } from 'graphql';
import { missingResolver, undeclaredField, undeclaredTypename, wrongModel } from './errors.js';
import { fits } from './mapping.js';
import type { FindType, UntypedTypeMapping } from './mapping.js';
import { unknownName } from '../model/model.js';
import { SETUP } from './projector.js';
import type { Setup } from './projector.js';

/**
 * Checks a projector against the schema at start-up, and throws one error that lists each problem:
 * a type or field that does not exist, a relation that takes arguments and has no resolver, and
 * under `strict` a field that is not declared. Call it before the server's first request, since
 * Apollo Server then gives every field a resolver of its own.
 *
 * @example
 * ```ts
 * const schema = makeExecutableSchema({ typeDefs, resolvers });
 * checkProjector(project, schema);
 * ```
 */
export function checkProjector(projector: object, schema: GraphQLSchema): void {
  const setup = (projector as { [SETUP]?: Setup } | undefined)?.[SETUP];
  if (!setup)
    throw new TypeError(
      'checkProjector() takes a projector from createProjector() as its first argument.',
    );
  const findType = setup.resolve();

  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  const problems = [
    ...Object.entries(setup.mapping).flatMap(([name, listed]) => checkNames(schema, name, listed)),
    ...Object.values(schema.getTypeMap())
      .filter(isObjectType)
      .filter((type) => !roots.includes(type))
      .flatMap((type) => checkFields(type, findType, setup.strict)),
    ...Object.values(schema.getTypeMap())
      .filter(isCompositeType)
      .filter((type) => isAbstractType(type) || type.isTypeOf)
      .flatMap((type) => (setup.strict ? checkTypename(schema, type, findType) : [])),
  ];
  if (problems.length) {
    const list = problems.map(({ message }) => `\n- ${message}`).join('');
    throw new Error(`The projector does not fit the schema:${list}`);
  }
}

function checkNames(schema: GraphQLSchema, name: string, listed?: UntypedTypeMapping): Error[] {
  const type = schema.getType(name);
  if (!isObjectType(type) && !isAbstractType(type)) {
    return [new Error(`${name}: the schema has no object type, interface or union of this name.`)];
  }
  const known = ['__typename', ...(isUnionType(type) ? [] : Object.keys(type.getFields()))];
  return Object.keys(listed?.fields ?? {})
    .filter((field) => !known.includes(field))
    .map((field) => unknownName(name, `the type has no field "${field}"`, known));
}

function checkFields(objectType: GraphQLObjectType, findType: FindType, strict: boolean): Error[] {
  const types = [objectType, ...objectType.getInterfaces()].flatMap(
    ({ name }) => findType(name) ?? [],
  );
  const model = types[0]?.model;
  if (!model) return [];

  return Object.values(objectType.getFields()).flatMap(({ name, args, resolve, type }) => {
    const [declared] = types.flatMap(({ fields }) => fields.get(name) ?? []);
    const relation = declared ? declared.relations.at(-1) : model.relations.get(name);
    if (!relation) {
      const isKnown = declared ?? model.columns.has(name);
      const mustBeKnown = strict || model.hidden.has(name);
      if (isKnown || !mustBeKnown) return [];
      return undeclaredField({ parentType: objectType.name, name }, model);
    }
    if (args.length && !relation.isEmbedded) {
      return resolve ? [] : missingResolver(objectType.name, name);
    }
    const returned = findType(getNamedType(type).name);
    if (!returned || fits(returned, relation)) return [];
    return wrongModel({ name: `${objectType.name}.${name}`, model: relation.target }, returned);
  });
}

function checkTypename(
  schema: GraphQLSchema,
  checked: GraphQLCompositeType,
  findType: FindType,
): Error[] {
  const type = findType(checked.name);
  const declares = ({ name }: { name: string }): boolean =>
    findType(name)?.fields.has('__typename') ?? false;
  if (!type || declares(checked)) return [];
  if (isAbstractType(checked) && schema.getPossibleTypes(checked).every(declares)) return [];
  return [undeclaredTypename({ typeName: type.name, type }, undefined)];
}
