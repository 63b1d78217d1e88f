import { UseGuards } from '@nestjs/common';
import { Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { EditorGuard } from './editor.guard.js';
import { Comment, User } from './entities.js';

@Resolver(() => Comment)
export class CommentsResolver {
  @ResolveField(() => User, { nullable: true })
  @UseGuards(EditorGuard)
  author(@Parent() comment: Comment): User {
    return comment.author;
  }
}
