// In a code-first schema every field has a resolver that Nest made. This tells the loader which of
// them only return a property, and what the others read.
import type { FieldMiddleware } from '@nestjs/graphql';
import { isInterfaceType, isObjectType } from 'graphql';
import type { GraphQLInterfaceType, GraphQLObjectType, GraphQLSchema } from 'graphql';
import type { FieldResolver, TypeClass } from './nest-metadata.js';
import { findReads } from './reads.js';

interface Named {
  readonly name: string;
}

/** The second argument of `loader.attach`. It is restated so that the load package is no peer. */
export interface AttachOptions {
  readonly plainProperty: (field: Named, type: Named) => string | undefined;
  readonly property: (field: Named, type: Named) => string | undefined;
  readonly reads: (field: Named, type: Named) => readonly string[] | undefined;
  readonly modelName: (typeName: string) => string | undefined;
}

/** Everything that can decide how Nest resolves a field of one schema. */
export interface FieldSources {
  /** Empty for a schema-first application. */
  readonly classes: readonly TypeClass[];
  readonly resolvers: readonly FieldResolver[];
  /** Whether the field gets a resolver from an option of `GraphQLModule`. */
  readonly hasOtherResolver: (typeName: string, fieldName: string) => boolean;
  readonly globalMiddleware: readonly FieldMiddleware[];
  readonly plainMiddleware: readonly FieldMiddleware[];
}

interface FieldFacts {
  readonly property: string | undefined;
  readonly isPlain: boolean;
  readonly reads: readonly string[] | undefined;
}

type Owner = GraphQLObjectType | GraphQLInterfaceType;

export function describeFields(schema: GraphQLSchema, sources: FieldSources): AttachOptions {
  const facts = new Map<string, FieldFacts>();
  const classNames = new Map<string, string | undefined>();
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) && !isInterfaceType(type)) continue;
    const classes = classesOf(type, sources);
    classNames.set(type.name, classes[0]?.target.name);
    for (const name of Object.keys(type.getFields())) {
      facts.set(`${type.name}.${name}`, describeField(type, name, classes, sources));
    }
  }
  const factsOf = (field: Named, type: Named): FieldFacts | undefined =>
    facts.get(`${type.name}.${field.name}`);
  return {
    plainProperty(field, type) {
      const found = factsOf(field, type);
      return found?.isPlain ? found.property : undefined;
    },
    property: (field, type) => factsOf(field, type)?.property,
    reads: (field, type) => factsOf(field, type)?.reads,
    modelName: (typeName) => classNames.get(typeName),
  };
}

/** Classes of other endpoints may have the same name. Those with other fields are not this type. */
function classesOf(type: Owner, { classes }: FieldSources): TypeClass[] {
  const namesakes = classes.filter(({ typeName }) => typeName === type.name);
  const fitting = namesakes.filter(({ fields }) =>
    [...fields.keys()].every((name) => name in type.getFields()),
  );
  return fitting.length ? fitting : namesakes;
}

function describeField(
  type: Owner,
  name: string,
  classes: readonly TypeClass[],
  sources: FieldSources,
): FieldFacts {
  const fields = classes.flatMap(({ fields }) => fields.get(name) ?? []);
  const [property, otherProperty] = new Set(fields.map((field) => field.property));
  if (otherProperty !== undefined) {
    throw new Error(
      `${type.name}.${name} is the property "${property}" of one class and "${otherProperty}" of another. Give the two types different names.`,
    );
  }
  const owners = [
    type.name,
    ...type.getInterfaces().map((one) => one.name),
    ...classes.flatMap(({ supertypes }) => supertypes),
  ];
  const fieldReads = fields.map((field) => findReads(field.prototype, field.property));
  if (owners.some((owner) => sources.hasOtherResolver(owner, name))) {
    return { property, isPlain: false, reads: undefined };
  }
  const resolvers = findResolvers(owners, name, sources);
  if (resolvers.length) {
    const reads = allReads(resolvers.map(({ prototype, method }) => findReads(prototype, method)));
    const more = fieldReads.flatMap((columns) => columns ?? []);
    return { property, isPlain: false, reads: reads && [...reads, ...more] };
  }
  // With `@Reads`, middleware needs only those columns and the property, as a plain field would.
  const reads = allReads(fieldReads);
  const middleware = [...sources.globalMiddleware, ...fields.flatMap((field) => field.middleware)];
  const isPlain =
    reads !== undefined || middleware.every((one) => sources.plainMiddleware.includes(one));
  return { property, isPlain, reads };
}

/** The type's own resolvers for the field, or else those that it may inherit. */
function findResolvers(
  owners: readonly string[],
  name: string,
  { resolvers }: FieldSources,
): FieldResolver[] {
  const all = resolvers.filter((one) => one.fieldName === name && owners.includes(one.typeName));
  const own = all.filter(({ typeName }) => typeName === owners[0]);
  return own.length ? own : all;
}

/** Any one of them may be the one that runs, so each must say what it reads. */
function allReads(lists: readonly (string[] | undefined)[]): string[] | undefined {
  return lists.length && lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}
