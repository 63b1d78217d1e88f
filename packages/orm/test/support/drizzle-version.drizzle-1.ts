import { defineRelations } from 'drizzle-orm';
import { integer, snakeCase } from 'drizzle-orm/pg-core';

export const { schema: pgSchema, table: pgTable, view: pgView } = snakeCase;

export const IS_DRIZZLE_1 = true;

export const integerGrid = () => integer().array('[][]');

export const configOf = (tables: Record<string, unknown>) => ({
  relations: defineRelations(tables),
});
