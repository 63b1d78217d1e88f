import type { Options } from 'sequelize';
import type { SqlDatabase } from '../support/database.js';

/** The options of a Sequelize instance on the test database. */
export async function optionsFor({ dialect, poolSize }: SqlDatabase): Promise<Options> {
  // Only the matrix installs mysql2, so the name is hidden from the compiler.
  const mysql = dialect === 'mariadb' && (await import('mysql2' as string)).default;
  return {
    ...(mysql && { dialectModule: mysql }),
    // Spares the statements with which Sequelize would ask.
    databaseVersion: mysql ? '10.11.0' : '15.0.0',
    logging: false,
    pool: { max: poolSize },
    define: { timestamps: false, underscored: true },
  };
}
