schema: schema.graphql
generates:
  generated/alone.ts:
    plugins: ['@graphql-selected/codegen-plugin']
