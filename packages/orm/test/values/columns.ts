import * as pg from 'drizzle-orm/pg-core';

const custom = (name: string, codec = {}) => pg.customType({ dataType: () => name, ...codec })();

const TYPES = `
  create type mood as enum ('sad', 'glad');
  create type pair as (n integer, label text);
  create domain flag as boolean;
  create domain doc as jsonb;
  create domain amount as integer;
  create domain ratio as float8;
  create domain blob as bytea;
  create domain moment as timestamptz;
  create domain labels as text[];
`;

const BYTES = ['\\x005c78ff41', '\\x'];
const FLOATS = ['0.33333333333333331', '0.33333333333333326'];
const TIMES = ['2020-10-01 12:00:00.123', '1999-12-31 23:59:59'];
const MICROSECONDS = ['2020-10-01 12:00:00.000002Z', '2020-10-01 12:00:00.000001Z'];
const WORDS = ['{"a,b","c\\"d"}', '{}'];

/** Each column's SQL type, two values, and its definition in Drizzle and in Orchid. */
const COLUMNS = {
  small: ['smallint', ['-32768', '1'], pg.smallint(), (t) => t.smallint()],
  whole: ['integer', ['2147483647', '0'], pg.integer(), (t) => t.integer()],
  big: [
    'bigint',
    ['9007199254740993', '9007199254740992'],
    pg.bigint({ mode: 'bigint' }),
    (t) => t.bigint(),
  ],
  price: ['numeric', ['10.50', '9007199254740993.1'], pg.numeric(), (t) => t.decimal()],
  single: ['real', ['0.33333334', '0.3333333'], pg.real(), (t) => t.real()],
  double: ['float8', FLOATS, pg.doublePrecision(), (t) => t.doublePrecision()],
  cash: ['money', ['1234.5', '0'], custom('money'), (t) => t.money()],
  word: ['text', ['{a}', ''], pg.text(), (t) => t.text()],
  padded: ['char(4)', ['a', 'bcde'], pg.char({ length: 4 }), (t) => t.type('char(4)')],
  truth: ['boolean', ['true', 'false'], pg.boolean(), (t) => t.boolean()],
  token: [
    'uuid',
    ['6f1e1d0c-3b1a-4c57-9a52-0e3f6a1b2c3d', '0'.repeat(32)],
    pg.uuid(),
    (t) => t.uuid(),
  ],
  mood: [
    'mood',
    ['glad', 'sad'],
    pg.pgEnum('mood', ['sad', 'glad'])(),
    (t) => t.enum('mood', ['sad', 'glad']),
  ],
  bytes: [
    'bytea',
    BYTES,
    custom('bytea', { fromDriver: (bytes) => Buffer.from(bytes) }),
    (t) => t.bytea(),
  ],
  data: ['jsonb', ['{"a": [1, null]}', 'false'], pg.jsonb(), (t) => t.json()],
  day: ['date', ['2020-10-01', '1999-12-31'], pg.date({ mode: 'date' }), (t) => t.date().asDate()],
  clock: ['time', ['12:00:00.5', '00:00'], pg.time(), (t) => t.time()],
  zoned: [
    'timestamptz',
    TIMES,
    pg.timestamp({ withTimezone: true }),
    (t) => t.timestamp().asDate(),
  ],
  exact: [
    'timestamptz',
    MICROSECONDS,
    pg.timestamp({ withTimezone: true, mode: 'string' }),
    (t) => t.timestamp(),
  ],
  local: ['timestamp', TIMES, pg.timestamp(), (t) => t.timestampNoTZ().asDate()],
  counted: [
    'timestamp',
    TIMES,
    pg.timestamp({ mode: 'string' }),
    (t) => t.timestampNoTZ().asNumber().as(t.integer()),
  ],
  universal: [
    'timestamp',
    TIMES,
    pg.timestamp(),
    (t) => t.timestampNoTZ().parse((text) => new Date(`${text}Z`)),
  ],
  span: [
    'interval',
    ['1 year -2 days 03:04:05.678', '-1 second'],
    pg.interval(),
    (t) => t.interval(),
  ],
  address: ['inet', ['10.0.0.1', '10.0.0.0/8'], pg.inet(), (t) => t.inet()],
  bits: ['bit(3)', ['101', '000'], pg.bit({ dimensions: 3 }), (t) => t.bit(3)],
  spot: ['point', ['(1.5,2)', '(0,0)'], custom('point'), (t) => t.point()],
  markup: ['xml', ['<a>b</a>', '<c/>'], custom('xml'), (t) => t.xml()],
  range: ['int4range', ['[1,5)', 'empty'], custom('int4range'), (t) => t.type('int4range')],
  pair: ['pair', ['(1,"a b")', '(2,c)'], custom('pair'), (t) => t.type('pair')],
  words: ['text[]', WORDS, pg.text().array(), (t) => t.array(t.text())],
  truths: ['boolean[]', ['{t,f}', '{t}'], pg.boolean().array(), (t) => t.array(t.boolean())],
  customWords: ['text[]', WORDS, custom('text[]'), (t) => t.type('text[]')],
  flag: ['flag', ['true', 'false'], custom('flag'), (t) => t.domain('flag')],
  flags: ['flag[]', ['{t,f}', '{t}'], custom('flag').array(), (t) => t.type('flag[]')],
  doc: [
    'doc',
    ['{"a": [1, null]}', '7'],
    custom('doc', { toDriver: JSON.stringify }),
    (t) => t.domain('doc'),
  ],
  amount: ['amount', ['7', '-1'], custom('amount'), (t) => t.domain('amount').as(t.integer())],
  ratio: ['ratio', FLOATS, custom('ratio'), (t) => t.domain('ratio')],
  blob: [
    'blob',
    BYTES,
    custom('blob', { fromDriver: (bytes) => Buffer.from(bytes) }),
    (t) => t.domain('blob'),
  ],
  moment: ['moment', MICROSECONDS, custom('moment'), (t) => t.domain('moment')],
  labels: ['labels', WORDS, custom('labels'), (t) => t.domain('labels').as(t.array(t.text()))],
};

export const NAMES = Object.keys(COLUMNS);

const definitions = Object.entries(COLUMNS).map(
  ([name, [type]]) =>
    `"${name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)}" ${type}`,
);
const row = (index: number) => Object.values(COLUMNS).map(([, values]) => `$$${values[index]}$$`);

/** Rows 1 and 2 hold each column's values, and row 3 nulls. */
export const SET_UP = `
  ${TYPES}
  create table things (id integer primary key, ${definitions});
  insert into things values (1, ${row(0)}), (2, ${row(1)});
  insert into things (id) values (3);
`;

/** Each column's definition in one ORM. */
export const defineColumns = (define: (drizzle, orchid) => unknown) =>
  Object.fromEntries(
    Object.entries(COLUMNS).map(([name, [, , drizzle, orchid]]) => [name, define(drizzle, orchid)]),
  );
