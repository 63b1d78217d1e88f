/** What a project installs beside our packages. */
export interface VersionSet {
  readonly packages: Readonly<Record<string, string>>;
  /** The strict flags that only newer compilers know. */
  readonly compilerOptions: Readonly<Record<string, boolean>>;
}

const OPTIONAL_PEERS = {
  '@nestjs/common': '12',
  'drizzle-orm': '0.45',
  kysely: '0.28',
  'orchid-orm': '1',
  typeorm: '1',
};
const NEWER_FLAGS = { erasableSyntaxOnly: true };

/** The first release of all that the docs say is supported. The `node` package holds a binary. */
export const OLDEST: VersionSet = {
  packages: {
    node: '20.19.0',
    // The first to export `getArgumentValues`.
    graphql: '16.4.0',
    // The first with `NoInfer`.
    typescript: '5.4.2',
    '@graphql-codegen/cli': '5.0.0',
    '@graphql-codegen/typescript': '4.0.0',
    '@graphql-codegen/typescript-resolvers': '4.0.0',
    jest: '29',
    '@nestjs/common': '10.0.0',
    'drizzle-orm': '0.45.0',
    kysely: '0.28.0',
    'orchid-orm': '1.78.4',
    typeorm: '0.3.31',
  },
  compilerOptions: {},
};

/** The workspace's own major versions, on the Node that runs this script. */
export const CURRENT: VersionSet = {
  packages: {
    graphql: '16',
    typescript: '6',
    '@graphql-codegen/cli': '7',
    '@graphql-codegen/typescript': '6',
    '@graphql-codegen/typescript-resolvers': '6',
    jest: '30',
    ...OPTIONAL_PEERS,
  },
  compilerOptions: NEWER_FLAGS,
};

export const NEWEST: VersionSet = {
  packages: {
    node: '24',
    graphql: '17',
    typescript: '7',
    '@graphql-codegen/cli': '8',
    '@graphql-codegen/typescript': '7',
    '@graphql-codegen/typescript-resolvers': '6',
    ...OPTIONAL_PEERS,
  },
  compilerOptions: NEWER_FLAGS,
};
