schema: test/support/schema.graphql

config:
  useTypeImports: true

generates:
  test/support/generated/selections.ts:
    plugins:
      - '@graphql-selected/codegen-plugin'
