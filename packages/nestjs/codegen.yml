schema: test/support/schema.graphql

generates:
  test/support/generated/selections.ts:
    plugins:
      - '@graphql-selected/codegen-plugin'
