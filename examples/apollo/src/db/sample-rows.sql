insert into customers (name, email)
select town || ' ' || trade, lower(town || '.' || trade) || '@example.com'
from unnest(array['Harbour', 'Hillside', 'Copper', 'Meadow', 'Station', 'Willow']) town,
  unnest(array['Bakery', 'Bistro', 'Hotel', 'Studio', 'Library']) trade
order by town, trade;

insert into products (sku, name, description, price)
select upper(left(thing, 3) || '-' || left(material, 3)), material || ' ' || thing,
  'A ' || thing || ' in ' || lower(material) || ', made to last.', 500 * t + 250 * m
from unnest(array['mug', 'bowl', 'tray', 'jug', 'vase', 'lamp', 'teapot', 'planter'])
    with ordinality things (thing, t),
  unnest(array['Stoneware', 'Enamel', 'Glass', 'Steel', 'Copper'])
    with ordinality materials (material, m)
order by t, m;

-- Every tenth product is no longer sold.
insert into inventory (product_id, in_stock, warehouse)
select id, 10 + id * 7 % 50, (array['North', 'South'])[1 + id % 2]
from products where id % 10 <> 0;

insert into reviews (product_id, author_id, rating, body)
select products.id, 1 + (products.id * 3 + n * 7) % 30, rating,
  (array['It broke.', 'Smaller than it looks.', 'It does the job.', 'Well made.', 'Superb.'])[rating]
from products, generate_series(1, products.id * 3 % 7) n,
  lateral (select 1 + (products.id + n * 2) % 5) stars (rating)
order by products.id, n;

insert into orders (customer_id, status, placed_at, total)
select 1 + n * 7 % 30, (array['OPEN', 'PAID', 'SHIPPED'])[1 + n % 3],
  timestamptz '2025-01-01 09:00Z' + n * interval '7 hours', 0
from generate_series(1, 120) n;

insert into order_items (order_id, product_id, sku, quantity, unit_price)
select orders.id, products.id, sku, 1 + (orders.id + n) % 3, price
from orders, generate_series(1, 1 + (orders.id + 2) % 5) n, products
where products.id = 1 + (orders.id * 3 + n * 11) % 40
order by orders.id, n;

update orders
set total = (select sum(quantity * unit_price) from order_items where order_id = orders.id);

insert into payments (order_id, method, amount, paid_at, last4, reference)
select id, case when id % 2 = 1 then 'card' else 'transfer' end, total,
  placed_at + interval '5 minutes',
  case when id % 2 = 1 then (4000 + id)::text end,
  case when id % 2 = 0 then 'INV-' || id end
from orders where status <> 'OPEN';

analyze customers, products, inventory, reviews, orders, order_items, payments;
