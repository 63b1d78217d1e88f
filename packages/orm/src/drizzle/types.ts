import type { SQL, SQLWrapper, Table, TablesRelationalConfig, View } from 'drizzle-orm';
import type { UncheckedTables } from '../types/database.js';
import type { Executor } from './session.js';

export interface DrizzleTypes<Db> {
  tables: Db extends {
    readonly _: { readonly schema: infer Configs; readonly fullSchema: infer Schema };
  }
    ? Tables<NonNullable<Configs>, Schema> & Views<Schema>
    : UncheckedTables;
  condition: SQLWrapper | undefined;
  expression: SQLWrapper;
  executor: Executor;
}

type Tables<Configs, Schema> = {
  [Key in keyof Configs & keyof Schema & string]: {
    row: Schema[Key] extends Table ? Schema[Key]['$inferSelect'] : never;
    handle: Schema[Key];
    relations: Configs[Key] extends TablesRelationalConfig[string]
      ? Targets<Configs, Configs[Key]['relations']>
      : never;
    filtered: SQL;
  };
};

/** Drizzle has no relations to or from a view. */
type Views<Schema> = {
  [Key in keyof Schema & string as Schema[Key] extends View ? Key : never]: {
    row: Schema[Key] extends View ? Schema[Key]['$inferSelect'] : never;
    handle: Schema[Key] extends View ? Schema[Key]['_']['selectedFields'] : never;
    relations: unknown;
    filtered: SQL;
  };
};

/** A relation knows its table by its name in the database, and not by its key. */
type Targets<Configs, Relations> = {
  [Name in keyof Relations]: Relations[Name] extends { referencedTableName: infer DbName }
    ? {
        [Key in keyof Configs]: Configs[Key] extends { dbName: DbName } ? Key : never;
      }[keyof Configs]
    : never;
};
