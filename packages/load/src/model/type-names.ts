/**
 * An object with a property for each GraphQL type, made on first use. Only the compiler knows the
 * schema's types. A capital tells the names that are not listed from those that frameworks probe
 * any object for, such as `then`.
 */
export function withTypeNames<Value>(
  listed: readonly string[],
  create: (typeName: string) => Value,
): Record<string, Value> {
  const unlisted = new Proxy(Object.prototype, {
    get: (inherited, name): unknown =>
      typeof name === 'string' && /^[A-Z]/.test(name)
        ? Object.defineProperty(byType, name, { value: create(name) })[name]
        : Reflect.get(inherited, name),
  });
  const byType = Object.create(unlisted) as Record<string, Value>;
  for (const typeName of listed) byType[typeName] = create(typeName);
  return byType;
}
