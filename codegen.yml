schema: examples/apollo/schema.graphql

config:
  scalars:
    DateTime: Date
  strictScalars: true
  enumsAsTypes: true
  useTypeImports: true

generates:
  examples/apollo/src/generated/selections.ts:
    plugins:
      - '@graphql-selected/codegen-plugin'
    config:
      typesModule: ./resolvers.js

  examples/apollo/src/generated/resolvers.ts:
    plugins:
      - typescript
      - typescript-resolvers
    config:
      avoidOptionals:
        defaultValue: true
      contextType: ../context.js#Context
      # A resolver returns only what was selected, so any field may be absent.
      mappers:
        Customer: ../load/rows.js#CustomerRow
        Order: ../load/rows.js#OrderRow
        OrderItem: ../load/rows.js#OrderItemRow
        Product: ../load/rows.js#ProductRow
        Inventory: ../load/rows.js#InventoryRow
        Review: ../load/rows.js#ReviewRow
        CardPayment: ../load/rows.js#PaymentRow
        BankTransfer: ../load/rows.js#PaymentRow
        OrderConnection: ../load/rows.js#OrderPage
