import { belongsTo, typeNamed } from '../plan/schema-facts.js';
import type { TypeFacts } from '../plan/schema-facts.js';

/** `$on`: a proxy, so that its cost does not grow with the number of possible types. */
export function byPossibleType<Value>(
  abstractType: TypeFacts,
  create: (type: TypeFacts) => Value,
): Readonly<Record<string, Value>> {
  const created = Object.create(null) as Record<string | symbol, Value | undefined>;
  const possibleType = (name: string | symbol): TypeFacts | undefined => {
    const type = typeNamed(abstractType.owner, name as string);
    return type?.isObject && belongsTo(type, abstractType) ? type : undefined;
  };
  const read = (name: string | symbol): Value | undefined => {
    const type = !created[name] && possibleType(name);
    return type ? (created[name] = create(type)) : created[name];
  };
  return new Proxy(created, {
    get: (_, name) => read(name),
    has: (_, name) => !!possibleType(name),
    ownKeys: () => abstractType.possibleTypes?.map(({ name }) => name) ?? [],
    getOwnPropertyDescriptor: (_, name) =>
      possibleType(name) && { get: () => read(name), enumerable: true, configurable: true },
  }) as Record<string, Value>;
}
