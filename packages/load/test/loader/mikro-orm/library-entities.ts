// Entities with the features of MikroORM that the shared suite's do not use.
import { Collection, raw, Type } from '@mikro-orm/core';
import type { Ref } from '@mikro-orm/core';
import type { Untyped } from '../../support/data.js';
import {
  Embeddable,
  Embedded,
  Entity,
  Filter,
  Formula,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OneToOne,
  OnLoad,
  PrimaryKey,
  Property,
} from '../../support/mikro-orm-decorators.js';

const int = () => ({ type: 'integer' });
const text = () => ({ type: 'string' });

export class Money {
  constructor(readonly cents: number) {}
}

class MoneyType extends Type<Money, number> {
  override convertToDatabaseValue = (money: Money) => money.cents;
  override convertToJSValue = (cents: number) => new Money(cents);
  override getColumnType = () => 'integer';
}

@Embeddable()
export class Address {
  @Property(text()) city!: string;
  @Property(text()) street!: string;
}

@Entity()
@Filter({ name: 'present', cond: { deleted: false }, default: true })
export class Author {
  @PrimaryKey(int()) id!: number;
  @Property(text()) firstName!: string;
  @Property(text()) lastName!: string;
  @Property({ type: 'boolean' }) deleted!: boolean;
  @Property({ ...text(), lazy: true, ref: true }) bio!: Ref<string>;
  @Embedded(() => Address) address!: Address;
  @Formula((alias) => `length(${alias}.last_name)`, int()) nameLength!: number;
  @Formula((alias) => `upper(${alias}.last_name)`, { ...text(), lazy: true }) shout!: string;
  @OneToOne(() => Portrait, 'author', { nullable: true }) portrait!: Portrait | null;
  @OneToMany(() => Book, 'author', { orphanRemoval: true }) books = new Collection<Book>(this);
  @OneToMany(() => Book, 'editor', { where: { tenant: 'a' }, orderBy: { title: 'desc' } })
  edited = new Collection<Book>(this);

  get fullName() {
    return `${this.firstName} ${this.lastName}`;
  }

  greeting({ word }: { word: string }) {
    return `${word}, ${this.firstName} of ${this.address.city}`;
  }
}

@Entity()
export class Portrait {
  @PrimaryKey(int()) id!: number;
  @Property(text()) url!: string;
  @OneToOne(() => Author, { owner: true }) author!: Author;
}

@Entity()
export class Book {
  @PrimaryKey(int()) id!: number;
  @Property(text()) title!: string;
  @Property(text()) tenant!: string;
  @Property({ type: MoneyType }) price!: Money;
  @Property({ type: 'json' }) details!: { pages: number };
  @Property({ ...int(), version: true }) version!: number;
  @ManyToOne(() => Author, { ref: true }) author!: Ref<Author>;
  @ManyToOne(() => Author, { nullable: true }) editor!: Author | null;
  @OneToMany(() => Review, 'book') reviews = new Collection<Review>(this);
  @ManyToMany({ entity: () => Genre, fixedOrder: true }) genres = new Collection<Genre>(this);
}

@Entity()
@Filter({ name: 'listed', cond: { name: { $ne: 'Unlisted' } }, default: true })
export class Genre {
  @PrimaryKey(int()) id!: number;
  @Property(text()) name!: string;
}

@Entity()
export class Review {
  @PrimaryKey(int()) id!: number;
  @Property(int()) stars!: number;
  @Property(text()) text!: string;
  @ManyToOne(() => Book) book!: Book;
  summary?: string;

  @OnLoad() summarize() {
    this.summary = `${this.stars}: ${this.text}`;
  }
}

@Entity({
  expression: (em: Untyped) =>
    em
      .qb(Book)
      .select(['tenant', raw('count(*) as books')])
      .groupBy('tenant'),
})
export class Stock {
  @Property(text()) tenant!: string;
  @Property(int()) books!: number;
}

export const ENTITIES = [Address, Author, Portrait, Book, Genre, Review, Stock];

/** Author 3 is deleted. She wrote book 5 and edited book 2. */
const ROWS = `
  delete from library.review;
  delete from library.book_genres;
  delete from library.genre;
  delete from library.book;
  delete from library.portrait;
  delete from library.author;
  insert into library.author (id, first_name, last_name, deleted, bio, address_city, address_street) values
    (1, 'Ann', 'Archer', false, 'Bio 1', 'Oslo', 'North'),
    (2, 'Bob', 'Bay', false, 'Bio 2', 'Rome', 'South'),
    (3, 'Cy', 'Cole', true, 'Bio 3', 'Bern', 'East');
  insert into library.portrait (id, url, author_id) values (7, 'ann.png', 1);
  insert into library.book (id, title, tenant, price, details, author_id, editor_id) values
    (1, 'A', 'a', 300, '{"pages": 10}', 1, 2),
    (2, 'B?', 'a', 100, '{"pages": 20}', 1, 3),
    (3, 'C', 'b', 200, '{"pages": 30}', 1, 2),
    (4, 'D', 'a', 400, '{"pages": 40}', 2, 2),
    (5, 'E', 'a', 500, '{"pages": 50}', 3, null);
  insert into library.genre (id, name) values (1, 'Crime'), (2, 'Poetry'), (3, 'Unlisted');
  insert into library.book_genres (id, book_id, genre_id) values (101, 1, 2), (102, 1, 3), (103, 1, 1), (104, 4, 1);
  insert into library.review (id, stars, text, book_id) values (1, 5, 'Good', 1), (2, 4, 'Fine', 1), (3, 1, 'Bad', 4);
`;

export const rowsIn = (schema?: string) => (schema ? ROWS : ROWS.replaceAll('library.', ''));
