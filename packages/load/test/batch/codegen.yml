schema: test/batch/schema.graphql

config:
  federation: true
  enumsAsTypes: true
  useTypeImports: true

generates:
  test/batch/generated/selections.ts:
    plugins:
      - '@graphql-selected/codegen-plugin'
    config:
      typesModule: ./resolvers.js

  test/batch/generated/resolvers.ts:
    plugins:
      - typescript
      - typescript-resolvers
    config:
      contextType: ../models.js#Context
      mappers:
        User: ../models.js#UserRow
        Post: ../models.js#PostRow
