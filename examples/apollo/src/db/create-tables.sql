create table customers (
  id integer primary key generated always as identity,
  name text not null,
  email text not null unique
);

create table products (
  id integer primary key generated always as identity,
  sku text not null unique,
  name text not null,
  description text not null,
  price integer not null check (price >= 0)
);

create table inventory (
  product_id integer primary key references products,
  in_stock integer not null check (in_stock >= 0),
  warehouse text not null
);

create table reviews (
  id integer primary key generated always as identity,
  product_id integer not null references products,
  author_id integer not null references customers,
  rating integer not null check (rating between 1 and 5),
  body text not null
);
create index on reviews (product_id, id);

create table orders (
  id integer primary key generated always as identity,
  customer_id integer not null references customers,
  status text not null check (status in ('OPEN', 'PAID', 'SHIPPED')),
  placed_at timestamptz not null default now(),
  total integer not null
);
create index on orders (customer_id, id);

create table order_items (
  id integer primary key generated always as identity,
  order_id integer not null references orders,
  product_id integer not null references products,
  sku text not null,
  quantity integer not null check (quantity > 0),
  unit_price integer not null
);
create index on order_items (order_id, id);

create table payments (
  order_id integer primary key references orders,
  method text not null check (method in ('card', 'transfer')),
  amount integer not null,
  paid_at timestamptz not null,
  last4 text check ((method = 'card') = (last4 is not null)),
  reference text check ((method = 'transfer') = (reference is not null))
);
