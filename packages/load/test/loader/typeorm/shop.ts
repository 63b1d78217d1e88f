// Entities as an application declares them, with the features that only TypeORM has.
import 'reflect-metadata';
import {
  AfterLoad,
  ChildEntity,
  Column,
  CreateDateColumn,
  DeleteDateColumn,
  Entity,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  PrimaryColumn,
  RelationId,
  TableInheritance,
  VirtualColumn,
} from 'typeorm';

class Address {
  @Column('text') street!: string;
  @Column('text') city!: string;
  @Column('text') country = 'nowhere';

  get line() {
    return `${this.street}, ${this.city}`;
  }
}

@Entity()
export class Customer {
  @PrimaryColumn('int') id!: number;
  @Column('text') first!: string;
  @Column('text') last!: string;
  @Column(() => Address, { prefix: false }) address!: Address;
  @DeleteDateColumn({ name: 'deleted_at' }) deletedAt!: Date | null;
  @VirtualColumn({
    type: Number,
    query: (alias) => `select count(*) from purchase p where p.customer_id = ${alias}.id`,
  })
  purchasesEver!: number;
  @OneToMany(() => Purchase, 'customer') purchases!: Purchase[];
  @OneToMany(() => Payment, 'customer', { lazy: true }) payments!: Promise<Payment[]>;

  get name() {
    return `${this.first} ${this.last}`;
  }

  greeting({ word }: { word: string }) {
    return `${word}, ${this.first} of ${this.address.city}`;
  }
}

@Entity({ orderBy: { label: 'DESC' } })
export class Product {
  @PrimaryColumn('int') id!: number;
  @Column('text') label!: string;
  @Column('int', { transformer: { to: (euros) => euros * 100, from: (cents) => cents / 100 } })
  price!: number;
  @DeleteDateColumn({ name: 'deleted_at' }) deletedAt!: Date | null;
  sticker!: string;

  @AfterLoad() writeSticker() {
    this.sticker = `${this.label} for ${this.price}`;
  }
}

@Entity()
export class Purchase {
  @PrimaryColumn('int') id!: number;
  @Column('text') status = 'new';
  @CreateDateColumn({ name: 'created_at' }) createdAt!: Date;
  @DeleteDateColumn({ name: 'deleted_at' }) deletedAt!: Date | null;
  @ManyToOne(() => Customer, 'purchases', { eager: true })
  @JoinColumn({ name: 'customer_id' })
  customer!: Customer | null;
  @RelationId('customer') customerId!: number;
  @ManyToMany(() => Product) @JoinTable({ name: 'line' }) products!: Product[];
  @OneToMany(() => Payment, 'purchase', { persistence: false }) payments: Payment[] = [];

  get summary() {
    return `${this.status} for ${this.customer?.name}`;
  }
}

@Entity()
@TableInheritance({ column: { type: 'varchar', name: 'kind' } })
export class Payment {
  @PrimaryColumn('int') id!: number;
  @ManyToOne(() => Customer, 'payments', { lazy: true })
  @JoinColumn({ name: 'customer_id' })
  customer!: Promise<Customer>;
  @ManyToOne(() => Purchase, 'payments') @JoinColumn({ name: 'purchase_id' }) purchase!: Purchase;
}

@ChildEntity('card')
export class Card extends Payment {
  @Column('text') digits!: string;

  get masked() {
    return `**${this.digits}`;
  }
}

@ChildEntity('voucher')
export class Voucher extends Payment {
  @Column('text') code!: string;
  @ManyToMany(() => Product) @JoinTable({ name: 'validity' }) products!: Product[];
  @RelationId('products') productIds!: number[];
}

export const entities = [Customer, Product, Purchase, Payment, Card, Voucher];

/** Customer 3, product 3 and purchase 4 are deleted. All purchases are of the same millisecond. */
export const ROWS = [
  `insert into customer (id, first, last, street, city, country, deleted_at) values
    (1, 'Ada', 'Ames', 'Elm St', 'Oslo', 'NO', null), (2, 'Bo', 'Berg', 'Oak St', 'Lund', 'SE', null),
    (3, 'Cy', 'Cole', 'Ash St', 'Rome', 'IT', current_timestamp)`,
  `insert into product (id, label, price, deleted_at) values
    (1, 'cup', 250, null), (2, 'pot', 900, null), (3, 'jug', 400, current_timestamp)`,
  `insert into purchase (id, status, customer_id, created_at, deleted_at) values
    (1, 'paid', 1, '2024-01-01 00:00:00.000300', null), (2, 'new', 1, '2024-01-01 00:00:00.000100', null),
    (3, 'sent', 1, '2024-01-01 00:00:00.000200', null), (4, 'paid', 2, '2024-01-01 00:00:00.000400', current_timestamp),
    (5, 'paid', 3, '2024-01-01 00:00:00.000200', null)`,
  `insert into line values (1, 1), (1, 2), (1, 3), (2, 1)`,
  `insert into payment (id, kind, customer_id, purchase_id, digits, code) values
    (1, 'card', 1, 1, '42', null), (2, 'voucher', 1, 1, null, 'FREE'), (3, 'card', 2, 4, '77', null)`,
  `insert into validity values (2, 1), (2, 2)`,
];

export const typeDefs = `
  type Query {
    customers: [Customer!]!, products: [Product!]!, purchases: [Purchase!]!
    payments: [Payment!]!, cards: [Card!]!
    history(first: Int, after: String, last: Int, before: String): History!
  }
  type Customer {
    id: Int!, first: String!, name: String!, greeting(word: String!): String!, address: Address!
    purchasesEver: Int!, purchaseCount: Int!, purchases: [Purchase!]!, latest: Purchase
    history(first: Int, after: String, last: Int, before: String): History!
    payments: [Payment!]!, cards: [Card!]!, paymentIds: [Int!]!
  }
  type Address { street: String!, city: String!, country: String!, line: String! }
  type Product { id: Int!, label: String!, price: Float!, sticker: String! }
  type Purchase {
    id: Int!, status: String!, summary: String!, customerId: Int!, customer: Customer
    products: [Product!]!, productCount: Int!, payments: [Payment!]!
  }
  interface Payment { id: Int!, customer: Customer }
  type Card implements Payment { id: Int!, customer: Customer, digits: String!, masked: String! }
  type Voucher implements Payment {
    id: Int!, customer: Customer, code: String!, products: [Product!]!, productIds: [Int!]!
  }
  type History { nodes: [Purchase!]!, pageInfo: PageInfo!, totalCount: Int! }
  type PageInfo { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }`;
