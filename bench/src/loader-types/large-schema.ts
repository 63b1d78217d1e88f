// A ring of models. Each has ten columns, a list of the next model, and its owner in the one before.
export const MODELS = 85;

const TEXTS = ['name', 'title', 'body', 'status', 'code', 'note'];

const forEachModel = (write: (name: string, next: string, previous: string) => string): string =>
  Array.from({ length: MODELS }, (_, index) =>
    write(`M${index}`, `M${(index + 1) % MODELS}`, `M${(index + MODELS - 1) % MODELS}`),
  ).join('\n');

export function prismaSchema(): string {
  return forEachModel(
    (name, next, previous) => `model ${name} {
      id Int @id
      ${TEXTS.map((column) => `${column} String`).join('\n')}
      hidden Boolean
      createdAt DateTime
      ownerId Int
      owner ${previous} @relation(fields: [ownerId], references: [id])
      items ${next}[]
    }`,
  );
}

export function graphqlSchema(): string {
  return forEachModel(
    (name, next, previous) => `type ${name} {
      id: Int!
      ${TEXTS.map((column) => `${column}: String!`).join(' ')}
      owner: ${previous}!
      items(status: String!, limit: Int!): [${next}!]!
      itemCount: Int!
    }`,
  ).concat(`type Query { ${forEachModel((name) => `all${name}: [${name}!]!`)} }`);
}

/** Each has one call for each model. In `mapped`, each also has a `where`, list options and a count. */
export function programs(client: string): Record<'plain' | 'unmapped' | 'mapped', string> {
  const header = `
    import type { GraphQLResolveInfo } from 'graphql';
    import type { PrismaClient } from '${client}';
    declare const prisma: PrismaClient;
    declare const info: GraphQLResolveInfo;
    declare const name: string;`;
  const findMany = (model: string): string =>
    `export const all${model} = () => prisma.${model.toLowerCase()}.findMany({
      where: { name, hidden: false }, orderBy: { createdAt: 'desc' }, take: 20,
    });`;
  const mapping = (model: string): string => `${model}: {
    where: () => ({ hidden: false }),
    fields: {
      items: {
        where: ({ args }) => ({ status: args.status }), orderBy: ['-id'], limit: ({ args }) => args.limit,
      },
      itemCount: { count: 'items' },
    },
  },`;
  const many = (model: string): string =>
    `export const all${model} = () => loader.${model}.many({
      info, context: {}, where: { name }, orderBy: ['-createdAt'], limit: 20,
    });`;
  const withLoader = (options: string): string => `${header}
    import { createLoader } from '@graphql-selected/load/prisma';
    import type { SelectedTypes } from './selections.js';
    const loader = createLoader<SelectedTypes, typeof prisma>(prisma, { ${options} });
    ${forEachModel(many)}`;
  return {
    plain: `${header}\n${forEachModel(findMany)}`,
    unmapped: withLoader(''),
    mapped: withLoader(forEachModel(mapping)),
  };
}
