// Answers one query, and prints the response with what each decorator passed to the resolver.
import 'reflect-metadata';
import { HasFields, Select, Selections } from '@graphql-selected/nestjs';
import { fieldPaths } from '@graphql-selected/runtime';
import { ApolloDriver } from '@nestjs/apollo';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule, GraphQLSchemaHost, Query, Resolver } from '@nestjs/graphql';
import { graphql } from 'graphql';

const typeDefs = `
  type Item { sku: String }
  type Order { id: ID, total: Int, items: [Item] }
  type Query { order: Order }`;

let received;

class OrderResolver {
  order(order, relations, hasSku, hasTotal) {
    received = { paths: fieldPaths(order), relations, hasSku, hasTotal };
    return { id: 1, items: [] };
  }
}

// Applied as TypeScript's output applies them, so that this check needs no compiler.
[
  Select(),
  Selections('order', ['**']),
  HasFields('order.items.sku'),
  HasFields('order.total'),
].forEach((decorate, index) => decorate(OrderResolver.prototype, 'order', index));
const method = Object.getOwnPropertyDescriptor(OrderResolver.prototype, 'order');
Query('order')(OrderResolver.prototype, 'order', method);
Resolver('Order')(OrderResolver);

const imports = [GraphQLModule.forRoot({ driver: ApolloDriver, typeDefs })];
// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- Nest identifies a module by its class
const root = { module: class AppModule {}, imports, providers: [OrderResolver] };
const app = await NestFactory.createApplicationContext(root, { logger: ['error'] });
const { schema } = app.get(GraphQLSchemaHost);
const response = await graphql({ schema, source: '{ order { id items { sku } } }' });
console.log(JSON.stringify({ response, received }));
