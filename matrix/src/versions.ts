import type { Run } from './run.js';

export interface Version {
  /** For each package that the tests import, its name in matrix/package.json. */
  readonly aliases: Readonly<Record<string, string>>;
  /** The version of Node to run on, if the installed one is older. */
  readonly node?: string;
}

const VERSIONS = {
  'typeorm-0.3': { aliases: { typeorm: 'typeorm-0.3' } },
  'mongoose-8': { aliases: { mongoose: 'mongoose-8' } },
  'drizzle-0.44': { aliases: { 'drizzle-orm': 'drizzle-orm-0.44' } },
  'drizzle-1': { aliases: { 'drizzle-orm': 'drizzle-orm-1' } },
  // Its packages import each other, so they are installed under their own names.
  'mikro-orm-7': {
    aliases: {
      '@mikro-orm/core': '@mikro-orm/core',
      '@mikro-orm/decorators': '@mikro-orm/decorators',
      '@mikro-orm/libsql': '@mikro-orm/libsql',
      '@mikro-orm/mysql': '@mikro-orm/mysql',
      '@mikro-orm/postgresql': '@mikro-orm/postgresql',
      '@mikro-orm/sql': '@mikro-orm/sql',
      // The tests count statements on the copy that the driver imports.
      mysql2: 'mysql2',
      pg: 'pg',
    },
    node: '22.23.3',
  },
  'prisma-6': {
    aliases: {
      prisma: 'prisma-6',
      '@prisma/client': 'prisma-client-6',
      '@prisma/adapter-pg': 'prisma-adapter-pg-6',
    },
  },
  'prisma-7': {
    aliases: {
      prisma: 'prisma',
      '@prisma/client': '@prisma/client',
      '@prisma/adapter-pg': '@prisma/adapter-pg',
    },
  },
} satisfies Record<string, Version>;

export type VersionName = keyof typeof VERSIONS;

export function versionOf({ version }: Run): Version {
  const found: Version | undefined = version && VERSIONS[version];
  return found ?? { aliases: {} };
}
