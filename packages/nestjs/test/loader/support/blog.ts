// A blog whose classes are both entities and object types. `secret` is a column that no field shows,
// so a statement that names it has loaded every column.
import 'reflect-metadata';
import { createLoader } from '@graphql-selected/load/typeorm';
import { Injectable, UseGuards } from '@nestjs/common';
import {
  Args,
  Context,
  Field,
  GqlExecutionContext,
  Info,
  Int,
  InterfaceType,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { Column, DataSource, Entity, ManyToOne, OneToMany, PrimaryColumn } from 'typeorm';
import { InjectLoader, Reads } from '../../../src/loader.js';

const isAdmin = (context) => context.req.headers['x-role'] === 'admin';

const ownOnly = ({ source, context }, next) =>
  source.secret === context.req.headers['x-secret'] ? next() : null;
const upperCase = async (_, next) => (await next()).toUpperCase();
const withLastName = async ({ source }, next) => `${await next()} (${source.lastName})`;
const newestFirst = async (_, next) => [...(await next())].reverse();

@Injectable()
class AdminGuard {
  canActivate = (context) => isAdmin(GqlExecutionContext.create(context).getContext());
}

@InterfaceType()
abstract class Labelled {
  @Field(() => String) label!: string;
}

@ObjectType({ isAbstract: true })
abstract class Base {
  @Field(() => Int) @PrimaryColumn('int') id!: number;
  @Column('text') secret!: string;
}

@ObjectType()
@Entity('users')
export class User extends Base {
  @Field(() => String) @Column('text') firstName!: string;
  @Field(() => String, { name: 'surname' }) @Column('text') lastName!: string;
  @Field(() => String, { nullable: true, middleware: [ownOnly] }) @Column('text') email!: string;

  @Field(() => String, { middleware: [withLastName] })
  @Reads('lastName')
  @Column('text')
  city!: string;

  @Field(() => [PostEntity]) @OneToMany(() => PostEntity, (post) => post.author) posts!: object[];

  @Field(() => [Comment], { name: 'replies', middleware: [newestFirst] })
  @OneToMany(() => Comment, (comment) => comment.author)
  comments!: object[];

  @Field(() => Int) postCount!: number;
  @Field(() => PostPage) feed!: object;

  @Field(() => String)
  get initials() {
    return `${this.firstName[0]}${this.lastName[0]}`;
  }

  @Field(() => String)
  @Reads('firstName')
  get greeting() {
    return `Hello, ${this.firstName}`;
  }
}

@ObjectType('Post', { implements: () => [Labelled] })
@Entity('posts')
export class PostEntity extends Base {
  @Field(() => String) @Column('text') title!: string;
  @Field(() => String, { middleware: [upperCase] }) @Column('text') body!: string;
  @Column('boolean') draft!: boolean;
  @Field(() => User) @ManyToOne(() => User, (user) => user.posts) author!: object;

  @Field(() => [Comment], { name: 'remarks', nullable: true })
  @OneToMany(() => Comment, (comment) => comment.post)
  comments!: object[];

  @Field(() => Int) remarkCount!: number;
  @Field(() => Int) commentCount!: number;
}

@ObjectType()
@Entity('comments')
export class Comment extends Base {
  @Field(() => String) @Column('text') text!: string;
  @Column('boolean') spam!: boolean;
  @ManyToOne(() => PostEntity, (post) => post.comments) post!: object;
  @Field(() => User, { nullable: true }) @ManyToOne(() => User) author!: object;
}

@ObjectType()
class PageInfo {
  @Field(() => Boolean) hasNextPage!: boolean;
  @Field(() => String, { nullable: true }) endCursor!: string;
}

@ObjectType()
class PostPage {
  @Field(() => [PostEntity]) nodes!: object[];
  @Field(() => PageInfo) pageInfo!: object;
  @Field(() => Int) totalCount!: number;
}

@Resolver(() => User)
class UserResolver {
  constructor(
    @InjectLoader() readonly loader,
    readonly dataSource: DataSource,
  ) {}

  @Query(() => [User])
  users(@Info() info, @Context() context) {
    return this.loader.User.many({ info, context });
  }

  @Query(() => [User])
  found() {
    return this.dataSource.manager.find(User, { order: { id: 'ASC' } });
  }

  @Query(() => PostPage)
  postPage(@Args('first', { type: () => Int }) _first, @Info() info, @Context() context) {
    return this.loader.Post.page({ info, context });
  }

  @ResolveField(() => String)
  @Reads('firstName', 'lastName')
  fullName(@Parent() user) {
    return `${user.firstName} ${user.lastName}`;
  }

  @ResolveField('hint', () => String)
  findHint(@Parent() user) {
    return user.secret[0];
  }
}

@Resolver(() => PostEntity)
class PostResolver {
  @ResolveField(() => [String])
  @Reads('comments.text')
  texts(@Parent() post) {
    return post.comments.map(({ text }) => text);
  }

  @ResolveField('latest', () => [Comment])
  @Reads()
  findLatest(@Args('limit', { type: () => Int }) _limit, @Parent() post) {
    return post.latest;
  }
}

@Resolver(() => Comment)
class CommentResolver {
  @ResolveField(() => User, { nullable: true })
  @UseGuards(AdminGuard)
  author(@Parent() comment) {
    return comment.author;
  }
}

@Resolver(() => Labelled)
class LabelledResolver {
  @ResolveField(() => String)
  @Reads('title')
  label(@Parent() post) {
    return `#${post.title}`;
  }
}

export const RESOLVERS = [UserResolver, PostResolver, CommentResolver, LabelledResolver];

export function createBlogLoader(dataSource) {
  return createLoader(dataSource, {
    User: {
      quiet: ['UNANSWERED_FIELD'],
      fields: { postCount: { count: 'posts' }, feed: { relation: 'posts' } },
    },
    Post: {
      where: ({ context }) => (isAdmin(context) ? {} : { draft: false }),
      fields: {
        remarks: { where: () => ({ spam: false }) },
        remarkCount: { count: 'remarks' },
        commentCount: { count: 'comments' },
        latest: { relation: 'comments', orderBy: ['-id'], limit: ({ args }) => args.limit },
      },
    },
  });
}

export async function openBlog() {
  const statements: string[] = [];
  const dataSource = new DataSource({
    type: 'sqljs',
    entities: [User, PostEntity, Comment],
    synchronize: true,
  });
  await dataSource.initialize();
  await dataSource.query(`insert into users (id, secret, firstName, lastName, email, city) values
    (1, 'xyz', 'Ada', 'Moss', 'ada@example.com', 'Oslo'), (2, 'abc', 'Bob', 'Lee', 'bob@example.com', 'Rome')`);
  await dataSource.query(`insert into posts (id, secret, title, body, draft, authorId) values
    (1, '', 'One', 'first', 0, 1), (2, '', 'Two', 'second', 1, 1), (3, '', 'Three', 'third', 0, 2)`);
  await dataSource.query(`insert into comments (id, secret, text, spam, postId, authorId) values
    (1, '', 'Good', 0, 1, 2), (2, '', 'Buy', 1, 1, 2), (3, '', 'Thanks', 0, 1, 1)`);
  dataSource.logger.logQuery = (sql) => void statements.push(sql);
  return { dataSource, takeStatements: () => statements.splice(0) };
}
