import { matchesWildcards } from './text';

it.each([
  ['name', 'name', true],
  ['name', 'names', false],
  ['*', '', true],
  ['lines*.sku', 'lines[0].sku', true],
  ['*a*b*', 'ba', false],
  ['ab*ba', 'aba', false],
  ['a*b*b', 'ab', false],
  ['a.c', 'abc', false],
])('matches the pattern "%s" against "%s": %s', (pattern, text, expected) => {
  expect(matchesWildcards(pattern, text)).toBe(expected);
});
