// What the tests need of Drizzle 0.45. The matrix replaces this with drizzle-version.drizzle-1.ts.
export { pgSchema, pgTable, pgView } from 'drizzle-orm/pg-core';
import { integer } from 'drizzle-orm/pg-core';

export const IS_DRIZZLE_1 = false;

export const integerGrid = () => integer().array().array();

/** The options of `drizzle()` for tables without relations. */
export const configOf = (schema: Record<string, unknown>) => ({ schema, casing: 'snake_case' });
