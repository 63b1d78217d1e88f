// In a file of its own: before Nest 12, a subclass takes its parent's queries from every later
// application in the process.
import { Scope } from '@nestjs/common';
import { Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { expect, test } from 'vitest';
import { graphqlModule, loaderModule, serve } from './support/app.js';
import { RESOLVERS, User } from './support/blog.js';

test("a request-scoped resolver's override of a method does not inherit its @Reads", async () => {
  const [UserResolver, ...others] = RESOLVERS;
  @Resolver(() => User)
  class Overriding extends UserResolver {
    @ResolveField(() => String)
    fullName(@Parent() user) {
      return user.secret;
    }
  }
  const scoped = { provide: Overriding, useClass: Overriding, scope: Scope.REQUEST };
  const ask = await serve([graphqlModule(), loaderModule()], [scoped, ...others]);
  expect(await ask('{ users { fullName } }')).toEqual({
    data: { users: [{ fullName: 'xyz' }, { fullName: 'abc' }] },
    reads: ['*'],
  });
});
