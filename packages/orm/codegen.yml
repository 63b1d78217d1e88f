schema: test/fixtures/blog.graphql

generates:
  test/generated/selections.ts:
    plugins:
      - '@graphql-selected/codegen-plugin'
