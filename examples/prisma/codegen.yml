schema: schema.graphql

config:
  useTypeImports: true

generates:
  src/generated/selections.ts:
    plugins:
      - '@graphql-selected/codegen-plugin'
    config:
      strictSelections: true

  src/generated/resolvers.ts:
    plugins:
      - typescript
      - typescript-resolvers
    config:
      contextType: ../context.js#Context
      # A resolver's parent is a row of the database, not the GraphQL type.
      mappers:
        User: ../rows.js#UserRow
        Post: ../rows.js#PostRow
        Comment: ../rows.js#CommentRow
        Tag: ../rows.js#TagRow
