const READS = 'graphql-selected:reads';

/** The compiler checks the first step of a path, and start-up checks the rest. */
type PathIn<Row> = unknown extends Row
  ? string
  : (keyof Row & string) | `${keyof Row & string}.${string}`;

/**
 * Says which columns of its parent a field reads, so that the loader loads those and no others. It
 * goes on a `@ResolveField`, a getter, or a `@Field` with middleware, and covers the field's
 * middleware and guards too. `author.name` goes through a relation.
 *
 * @example
 * ```ts
 * class UserResolver {
 *   @ResolveField(() => String)
 *   @Reads<User>('firstName', 'lastName')
 *   fullName(@Parent() user: User) {
 *     return `${user.firstName} ${user.lastName}`;
 *   }
 * }
 * ```
 */
export function Reads<Row = unknown>(
  ...columns: NoInfer<PathIn<Row>>[]
): PropertyDecorator & MethodDecorator {
  if (!columns.every((column) => typeof column === 'string')) {
    throw new TypeError("@Reads() takes column names: write @Reads('firstName', 'lastName').");
  }
  return (target: object, member: string | symbol | undefined): void => {
    if (member === undefined || typeof target === 'function') {
      throw new TypeError('@Reads() goes on a @Field or a @ResolveField, not on a class.');
    }
    const earlier = (Reflect.getOwnMetadata(READS, target, member) as string[] | undefined) ?? [];
    Reflect.defineMetadata(READS, [...earlier, ...columns], target, member);
  };
}

/** The columns of a member's `@Reads`. A method or getter that overrides another needs its own. */
export function findReads(prototype: object | null, member: string): string[] | undefined {
  if (!prototype) return undefined;
  const own = Reflect.getOwnMetadata(READS, prototype, member) as string[] | undefined;
  if (own || Object.hasOwn(prototype, member)) return own;
  return findReads(Reflect.getPrototypeOf(prototype), member);
}
