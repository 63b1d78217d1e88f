import { and, eq, inArray, sql } from 'drizzle-orm';
import type { Database } from './db/connect.js';
import { customers, inventory, orderItems, orders, products } from './db/tables.js';
import type { PlaceOrderInput } from './generated/resolvers.js';
import { rowId } from './input.js';
import type { OrderRow } from './rows.js';

const MAX_ITEMS = 100;

/** Takes the items out of stock and opens an order. A refusal comes before the first write. */
export async function placeOrder(
  db: Database,
  input: PlaceOrderInput,
): Promise<{ order: OrderRow } | { refusal: string }> {
  if (input.items.length < 1 || input.items.length > MAX_ITEMS) {
    return { refusal: `An order needs from 1 to ${MAX_ITEMS} items.` };
  }
  const customerId = rowId(input.customerId);
  const productIds = input.items.map(({ productId }) => rowId(productId));

  return db.transaction(async (tx) => {
    if (!(await tx.$count(customers, eq(customers.id, customerId)))) {
      return { refusal: `There is no customer "${input.customerId}".` };
    }
    // Locking in one order keeps two buyers from taking the same stock, and from deadlock.
    const onSale = await tx
      .select({
        id: products.id,
        sku: products.sku,
        price: products.price,
        left: inventory.inStock,
      })
      .from(products)
      .innerJoin(inventory, eq(inventory.productId, products.id))
      .where(inArray(products.id, productIds))
      .orderBy(products.id)
      .for('no key update');

    const lines = [];
    for (const { productId, quantity } of input.items) {
      const product = onSale.find(({ id }) => id === rowId(productId));
      if (!product) return { refusal: `There is no product "${productId}" on sale.` };
      if (quantity < 1) return { refusal: `The quantity of ${product.sku} must be 1 or more.` };
      product.left -= quantity;
      if (product.left < 0) return { refusal: `There is not enough ${product.sku} in stock.` };
      lines.push({ productId: product.id, sku: product.sku, quantity, unitPrice: product.price });
    }

    const total = lines.reduce((sum, line) => sum + line.quantity * line.unitPrice, 0);
    const [order] = await tx
      .insert(orders)
      .values({ customerId, status: 'OPEN', total })
      .returning();
    if (!order) throw new Error('The insert returned no order.');
    await tx.insert(orderItems).values(lines.map((line) => ({ ...line, orderId: order.id })));

    const sold = tx
      .select({ quantity: sql`sum(${orderItems.quantity})` })
      .from(orderItems)
      .where(and(eq(orderItems.orderId, order.id), eq(orderItems.productId, inventory.productId)));
    await tx
      .update(inventory)
      .set({ inStock: sql`${inventory.inStock} - ${sold}` })
      .where(inArray(inventory.productId, productIds));
    return { order };
  });
}
