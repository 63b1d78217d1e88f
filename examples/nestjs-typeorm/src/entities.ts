import { Reads } from '@graphql-selected/nestjs/loader';
import { Field, Int, ObjectType } from '@nestjs/graphql';
import { Column, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn } from 'typeorm';

@ObjectType()
@Entity('users')
export class User {
  @Field(() => Int)
  @PrimaryGeneratedColumn()
  id!: number;

  @Field()
  @Column()
  firstName!: string;

  @Field()
  @Column()
  lastName!: string;

  @Field()
  @Column()
  bio!: string;

  // Its field takes an argument, so UsersResolver declares it.
  @OneToMany(() => Post, (post) => post.author)
  posts!: Post[];

  // The loader counts it. See loader.ts.
  @Field(() => Int)
  postCount!: number;

  @Field()
  @Reads<User>('firstName', 'lastName')
  get fullName(): string {
    return `${this.firstName} ${this.lastName}`;
  }
}

@ObjectType()
@Entity('posts')
export class Post {
  @Field(() => Int)
  @PrimaryGeneratedColumn()
  id!: number;

  @Field()
  @Column()
  title!: string;

  @Field()
  @Column()
  body!: string;

  @Column({ default: false })
  draft!: boolean;

  @Field(() => User)
  @ManyToOne(() => User, (user) => user.posts, { nullable: false })
  author!: User;

  @Field(() => [Comment], { name: 'remarks' })
  @OneToMany(() => Comment, (comment) => comment.post)
  comments!: Comment[];
}

@ObjectType()
@Entity('comments')
export class Comment {
  @Field(() => Int)
  @PrimaryGeneratedColumn()
  id!: number;

  @Field()
  @Column()
  text!: string;

  @ManyToOne(() => Post, (post) => post.comments, { nullable: false })
  post!: Post;

  // Its field has a guard, so CommentsResolver declares it.
  @ManyToOne(() => User, { nullable: false })
  author!: User;
}
