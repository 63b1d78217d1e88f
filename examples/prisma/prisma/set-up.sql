-- The tables of schema.prisma, as `prisma migrate` would make them, and some rows.
create table "User" (
  id serial primary key,
  "firstName" text not null,
  "lastName" text not null,
  "passwordHash" text not null
);
create table "Post" (
  id serial primary key,
  title text not null,
  body text not null,
  draft boolean not null default false,
  views integer not null default 0,
  "authorId" integer not null references "User"
);
create index on "Post" ("authorId", id);
create table "Comment" (
  id serial primary key,
  text text not null,
  "postId" integer not null references "Post",
  "authorId" integer not null references "User"
);
create index on "Comment" ("postId", id);
create table "Rating" (
  "postId" integer references "Post",
  "userId" integer references "User",
  stars integer not null,
  primary key ("postId", "userId")
);
create table "Tag" (name text primary key);
create table "_PostToTag" (
  "A" integer references "Post",
  "B" text references "Tag",
  primary key ("A", "B")
);

insert into "User" ("firstName", "lastName", "passwordHash") values
  ('Ada', 'Lovelace', 'not a real hash'),
  ('Charles', 'Babbage', 'not a real hash');
insert into "Post" (title, body, "authorId", views) values
  ('Notes on the engine', 'It weaves algebra as a loom weaves flowers.', 1, 120),
  ('Bernoulli numbers', 'A table of steps that computes them.', 1, 45),
  ('Street music', 'Against organ grinders.', 2, 8);
insert into "Post" (title, body, "authorId", views, draft) values
  ('Flyology', 'On wings, with plates. Not ready yet.', 1, 2, true);
insert into "Comment" (text, "postId", "authorId") values
  ('Longer than the paper itself.', 1, 2),
  ('Step four has a slip.', 2, 2),
  ('The printer made it.', 2, 1),
  ('Then I withdraw the remark.', 2, 2);
insert into "Rating" values (1, 1, 3), (1, 2, 5), (3, 1, 2);
insert into "Tag" values ('engines'), ('mathematics');
insert into "_PostToTag" values (1, 'engines'), (2, 'engines'), (2, 'mathematics');
