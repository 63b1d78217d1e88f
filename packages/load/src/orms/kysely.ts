export { createLoader } from './kysely/loader.js';
export type { FlatRow, KyselyLoader, KyselyLoaderMapping } from './kysely/loader.js';
export { readTables } from './kysely/tables.js';
export type { KyselyTables, TableDeclarations } from './kysely/types.js';
