import type { CodegenConfig } from '@graphql-codegen/cli';

const config: CodegenConfig = {
  schema: 'schema.graphql',
  config: { enumsAsTypes: true, useTypeImports: true },
  generates: {
    'generated/beside.ts': {
      plugins: ['typescript', 'typescript-resolvers', '@graphql-selected/codegen-plugin'],
    },
  },
};

export default config;
