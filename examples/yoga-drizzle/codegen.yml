schema: schema.graphql

generates:
  src/generated/types.ts:
    plugins:
      - typescript
      - typescript-resolvers
      - '@graphql-selected/codegen-plugin'
    config:
      contextType: ../graph.js#Context
      useTypeImports: true
      strictSelections: true
