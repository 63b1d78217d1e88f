import pg from 'pg';
import { DataSource } from 'typeorm';
import type { Untyped } from '../../support/data.js';
import type { SqlDatabase } from '../support/database.js';

export function connect({ dialect, url, poolSize }: SqlDatabase, options: object) {
  // TypeORM 0.3 would require the matrix's copy of pg, whose statements are not recorded.
  const driver = dialect === 'postgres' ? pg : undefined;
  return new DataSource({
    type: dialect,
    url,
    poolSize,
    driver,
    ...options,
  } as Untyped).initialize();
}
