import { firstAnswer, mapInTurn, tryCatch, tryFinally } from './maybe-async';

const fail = () => {
  throw new Error('failed');
};

describe('maybe-async helpers', () => {
  it('stay synchronous for plain values', () => {
    expect(mapInTurn([1, 2], (n) => n * 2)).toEqual([2, 4]);
    expect(firstAnswer([null, 0, 1], (n) => n)).toBe(0);
    expect(tryCatch(fail, () => 'recovered')).toBe('recovered');
  });

  it('keep the order once a value is a promise', async () => {
    expect(await mapInTurn([1, 2, 3], (n) => (n === 2 ? Promise.resolve(n) : n))).toEqual([1, 2, 3]);
    expect(await firstAnswer([Promise.resolve(null), 'next'], (n) => n)).toBe('next');
  });

  it.each([
    ['a value', () => 1, 1],
    ['a promise', async () => 1, 1],
    ['a throw', fail, 'failed'],
    ['a rejection', async () => fail(), 'failed'],
  ])('clean up exactly once after %s', async (_, work, outcome) => {
    const cleanUp = jest.fn(async () => {});
    const result = await tryFinally(work, cleanUp).catch((error) => error.message);
    expect([result, cleanUp.mock.calls.length]).toEqual([outcome, 1]);
  });
});
