// The only file that reads the metadata of Nest's decorators. Nest exports it but does not document
// it, so its shape is checked first.
import type { Type } from '@nestjs/common';
import { MetadataScanner } from '@nestjs/core';
import * as nest from '@nestjs/graphql';
import type { FieldMiddleware } from '@nestjs/graphql';

/** An `@ObjectType` or an `@InterfaceType`. */
export interface TypeClass {
  readonly typeName: string;
  readonly target: Type;
  /** The names of the types that it extends or implements, at any depth. */
  readonly supertypes: readonly string[];
  /** Its `@Field`s by their names in the schema, inherited ones included. */
  readonly fields: ReadonlyMap<string, ClassField>;
}

export interface ClassField {
  readonly property: string;
  readonly middleware: readonly FieldMiddleware[];
  /** Of the type's own class, which may have inherited the field. */
  readonly prototype: object;
}

/** A `@ResolveField` method. */
export interface FieldResolver {
  readonly typeName: string;
  readonly fieldName: string;
  readonly prototype: object;
  readonly method: string;
}

interface StoredType {
  readonly name: string;
  readonly target: Type;
  readonly interfaces?: unknown;
  /** Nest fills it in when it builds a schema. */
  readonly properties?: readonly StoredField[];
}

interface StoredField {
  readonly name: string;
  readonly schemaName: string;
  readonly middleware?: readonly FieldMiddleware[];
}

/** Every class that Nest knows, whichever schema it belongs to. */
export function readTypeClasses(): TypeClass[] {
  const stored = readStoredTypes();
  const byClass = new Map<unknown, StoredType>(stored.map((type) => [type.target, type]));
  return stored.map((type) => {
    const lineage = lineageOf(type, byClass);
    const prototype = type.target.prototype as object;
    const fields = new Map<string, ClassField>();
    for (const { target, properties = [] } of lineage) {
      for (const field of properties.filter(isClassField)) {
        if (fields.has(field.schemaName)) continue;
        const prototypes = [prototype, target.prototype as object];
        const middleware = [...(field.middleware ?? []), ...usedMiddleware(prototypes, field.name)];
        fields.set(field.schemaName, { property: field.name, middleware, prototype });
      }
    }
    const supertypes = lineage.slice(1).map(({ name }) => name);
    return { typeName: type.name, target: type.target, supertypes, fields };
  });
}

/** The `@ResolveField` methods of one provider. */
export function readFieldResolvers(provider: object): FieldResolver[] {
  const keys = [
    nest.RESOLVER_PROPERTY_METADATA,
    nest.RESOLVER_TYPE_METADATA,
    nest.RESOLVER_NAME_METADATA,
  ];
  if (!keys.every(Boolean)) throw unsupportedVersion();
  const prototype = Reflect.getPrototypeOf(provider);
  if (!prototype) return [];
  return new MetadataScanner().getAllMethodNames(prototype).flatMap((method) => {
    const handler = Reflect.get(prototype, method) as object;
    const [isField, ownType, name] = keys.map((key): unknown => Reflect.getMetadata(key, handler));
    if (!isField) return [];
    const typeName: unknown =
      ownType ?? Reflect.getMetadata(nest.RESOLVER_TYPE_METADATA, provider.constructor);
    const fieldName = typeof name === 'string' ? name : method;
    return typeof typeName === 'string' ? { typeName, fieldName, prototype, method } : [];
  });
}

function readStoredTypes(): StoredType[] {
  const storage = nest.TypeMetadataStorage as Partial<typeof nest.TypeMetadataStorage> | undefined;
  const lists = [storage?.getObjectTypesMetadata?.(), storage?.getInterfacesMetadata?.()];
  if (!lists.every(Array.isArray)) throw unsupportedVersion();
  const types = lists.flat() as StoredType[];
  const fields = types.flatMap(({ properties = [] }) => properties);
  const isKnownShape =
    types.every(({ name, target }) => typeof name === 'string' && typeof target === 'function') &&
    fields.every(({ name, schemaName }) => [name, schemaName].every(isString)) &&
    fields.every(({ middleware }) => Array.isArray(middleware ?? [])) &&
    (types.length === 0 || fields.some(isClassField));
  if (!isKnownShape) throw unsupportedVersion();
  return types;
}

function isString(value: unknown): boolean {
  return typeof value === 'string';
}

/** Nest also lists the fields that only a `@ResolveField` declares. Those lack this key. */
function isClassField(field: StoredField): boolean {
  return 'middleware' in field;
}

/** The type, and then its base classes and interfaces, nearest first. */
function lineageOf(type: StoredType, byClass: ReadonlyMap<unknown, StoredType>): StoredType[] {
  const classes = new Set<object>([type.target]);
  // A set visits the items that are added during the loop.
  for (const target of classes) {
    const base = Reflect.getPrototypeOf(target);
    for (const next of [base ?? [], interfacesOf(target, byClass)].flat()) classes.add(next);
  }
  return [...classes].flatMap((target) => byClass.get(target) ?? []);
}

/** `implements` is a class, a list of classes, or a function that returns either. */
function interfacesOf(target: object, byClass: ReadonlyMap<unknown, StoredType>): object[] {
  const given = byClass.get(target)?.interfaces ?? [];
  const isThunk = typeof given === 'function' && !byClass.has(given);
  const classes = isThunk ? (given as () => unknown)() : given;
  return [classes].flat() as object[];
}

/** From `@UseFieldMiddleware`, which only version 14 and later have. */
function usedMiddleware(prototypes: readonly object[], property: string): FieldMiddleware[] {
  const key: unknown = Reflect.get(nest, 'FIELD_MIDDLEWARE_METADATA');
  if (key === undefined) return [];
  return prototypes.flatMap(
    (prototype) => (Reflect.getMetadata(key, prototype, property) ?? []) as FieldMiddleware[],
  );
}

function unsupportedVersion(): Error {
  return new Error(
    'LoaderModule cannot read the metadata of this version of @nestjs/graphql. Use version 12, 13 or 14, or update @graphql-selected/nestjs.',
  );
}

/** The tokens that a class injects, into its constructor or its properties. */
export function readDependencies(target: object): unknown[] {
  const listed = <Item>(key: string): Item[] =>
    (Reflect.getMetadata(key, target) as Item[] | undefined) ?? [];
  const parameters = [...listed<unknown>('design:paramtypes')];
  for (const { index, param } of listed<{ index: number; param: unknown }>('self:paramtypes'))
    parameters[index] = param;
  return [
    ...parameters,
    ...listed<{ type: unknown }>('self:properties_metadata').map(({ type }) => type),
  ];
}
