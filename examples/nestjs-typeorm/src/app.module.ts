import { LoaderModule } from '@graphql-selected/nestjs/loader';
import { ApolloDriver } from '@nestjs/apollo';
import type { ApolloDriverConfig } from '@nestjs/apollo';
import { Module } from '@nestjs/common';
import type { OnModuleInit } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import { TypeOrmModule } from '@nestjs/typeorm';
import { DataSource } from 'typeorm';
import { CommentsResolver } from './comments.resolver.js';
import { createContext } from './context.js';
import { Comment, Post, User } from './entities.js';
import { createAppLoader } from './loader.js';
import { seed } from './seed.js';
import { UsersResolver } from './users.resolver.js';

@Module({
  imports: [
    TypeOrmModule.forRoot({ type: 'sqljs', entities: [User, Post, Comment], synchronize: true }),
    GraphQLModule.forRoot<ApolloDriverConfig>({
      driver: ApolloDriver,
      autoSchemaFile: true,
      graphiql: true,
      context: createContext,
      // Without this, Nest runs no guard on a @ResolveField.
      fieldResolverEnhancers: ['guards'],
    }),
    LoaderModule.forRootAsync({ inject: [DataSource], useFactory: createAppLoader }),
  ],
  providers: [UsersResolver, CommentsResolver],
})
export class AppModule implements OnModuleInit {
  constructor(private readonly dataSource: DataSource) {}

  onModuleInit(): Promise<void> {
    return seed(this.dataSource.manager);
  }
}
