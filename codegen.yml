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
      strictSelections: true

  examples/apollo/src/generated/resolvers.ts:
    plugins:
      - typescript
      - typescript-resolvers
    config:
      avoidOptionals:
        defaultValue: true
      contextType: ../context.js#Context
      # Resolvers pass rows to each other, and the loader decides which of their columns to load.
      mappers:
        Customer: ../rows.js#CustomerRow
        Order: ../rows.js#OrderRow
        OrderItem: ../rows.js#OrderItemRow
        Product: ../rows.js#ProductRow
        Inventory: ../rows.js#InventoryRow
        Review: ../rows.js#ReviewRow
        CardPayment: ../rows.js#PaymentRow
        BankTransfer: ../rows.js#PaymentRow
