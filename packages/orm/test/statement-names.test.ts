import { expect, test } from 'vitest';
import { StatementNames } from '../src/sql/statement-names.js';

test('a pool names 500 statements, and keeps those names', () => {
  const names = StatementNames.of({});
  const texts = Array.from({ length: 600 }, (_, index) => `select ${index}`);
  const round = () => texts.map((text) => names.nameOf(text, [])).filter(Boolean);
  expect(round()).toEqual([]);
  const given = round();
  expect(new Set(given).size).toBe(500);
  expect(round()).toEqual(given);
});

test('statements that run once take no names', () => {
  const names = StatementNames.of({});
  for (let index = 0; index < 5000; index++) names.nameOf(`select ${index}`, []);
  expect([1, 2].map(() => names.nameOf('select', []))).toEqual([undefined, expect.any(String)]);
});

test('values of other types count as another statement', () => {
  const names = StatementNames.of({});
  const nameWith = (value) =>
    names.nameOf('select $1', [value]) ?? names.nameOf('select $1', [value]);
  expect(nameWith('a')).toBe(nameWith('b'));
  expect(new Set(['a', true, new Date(), [true], [1n]].map(nameWith)).size).toBe(5);
});

test.each([
  ['outside a transaction', '42883'],
  ['inside one', '25P02'],
])('a statement that is simply wrong costs the others nothing, %s', async (_where, retryCode) => {
  const names = StatementNames.of({});
  let last;
  const run = (statement) =>
    names.run(statement, [], async (text, name) => {
      const isRetry = last?.text === text;
      last = { text, isPrepared: !!name };
      const code = isRetry ? retryCode : '42883';
      if (statement === 'wrong') throw Object.assign(new Error('Failed.'), { code });
    });
  await run('right');
  for (let round = 0; round < 3; round++) {
    await expect(run('wrong')).rejects.toMatchObject({ code: '42883' });
    await run('right');
    expect(last).toEqual({ text: 'right', isPrepared: true });
  }
});
