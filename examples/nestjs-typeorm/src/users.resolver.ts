import { InjectLoader, Reads } from '@graphql-selected/nestjs/loader';
import { Args, Context, Info, Int, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { GraphQLResolveInfo } from 'graphql';
import type { AppContext } from './context.js';
import { Post, User } from './entities.js';
import type { AppLoader } from './loader.js';

@Resolver(() => User)
export class UsersResolver {
  constructor(@InjectLoader() private readonly loader: AppLoader) {}

  @Query(() => [User])
  users(@Info() info: GraphQLResolveInfo, @Context() context: AppContext): Promise<User[]> {
    return this.loader.User.many({ info, context, limit: 100 });
  }

  @Query(() => User, { nullable: true })
  user(
    @Args('id', { type: () => Int }) id: number,
    @Info() info: GraphQLResolveInfo,
    @Context() context: AppContext,
  ): Promise<User | null> {
    return this.loader.User.one({ info, context, where: { id } });
  }

  /** It only declares the argument. The loader has applied it by the time this runs. */
  @ResolveField(() => [Post])
  @Reads()
  posts(
    @Args('limit', { type: () => Int, defaultValue: 10 }) _limit: number,
    @Parent() user: User,
  ): Post[] {
    return user.posts;
  }
}
