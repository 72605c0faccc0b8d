import { evaluatePreconditions, formatHttpDate, parseHttpDate } from './conditional';

const MODIFIED = 1700000000500;
const THEN = formatHttpDate(MODIFIED);
const BEFORE = formatHttpDate(MODIFIED - 1000);

describe('evaluatePreconditions', () => {
  it.each<[string, Record<string, string>, number | undefined]>([
    ['GET', {}, undefined],
    ['GET', { 'if-none-match': '"x", W/"v1"' }, 304],
    ['GET', { 'if-none-match': '"x"', 'if-modified-since': THEN }, undefined],
    ['GET', { 'if-none-match': '*' }, undefined],
    ['HEAD', { 'if-modified-since': `${THEN}; length=3` }, 304],
    ['GET', { 'if-modified-since': BEFORE }, undefined],
    ['GET', { 'if-modified-since': '2099' }, undefined],
    ['GET', { 'if-match': '"x"' }, undefined],
    ['GET', { 'if-unmodified-since': BEFORE }, 412],
    ['PUT', { 'if-unmodified-since': THEN }, undefined],
    ['PUT', { 'if-match': '"v1"', 'if-unmodified-since': BEFORE }, undefined],
    ['PUT', { 'if-match': '*' }, undefined],
    ['PUT', { 'if-match': 'W/"v1"' }, 412],
    ['PUT', { 'if-none-match': '*' }, 412],
  ])('%s with %j gives %s', (method, headers, status) => {
    expect(evaluatePreconditions(method, (name) => headers[name], 'v1', MODIFIED)).toBe(status);
  });
});

describe('parseHttpDate', () => {
  it.each(['Sun, 06 Nov 1994 08:49:37 GMT', 'Sunday, 06-Nov-94 08:49:37 GMT', 'Sun Nov  6 08:49:37 1994'])(
    'reads %s',
    (text) => {
      expect(parseHttpDate(text)).toBe(Date.UTC(1994, 10, 6, 8, 49, 37));
    },
  );

  it.each([
    '',
    '1',
    '1994-11-06',
    'Wed, 30 Feb 1994 08:49:37 GMT',
    'Sun, 06 Foo 1994 08:49:37 GMT',
    'Sun, 06 Nov 1994 25:00:00 GMT',
  ])('refuses %j', (text) => {
    expect(parseHttpDate(text)).toBeUndefined();
  });
});
