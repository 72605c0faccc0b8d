import type { Random } from './random';

/** What has a meaning in some syntax, or has broken some parser. */
const TOKENS = [
  ...'/\\.;,=&%+?#*:@"\'`{}[]()<>-_!$^|~ \t\r\n\0aA019eE',
  ...'.. ../ // ** /**/ %2e %2f %5c %00 %0d%0a %25 %ff %c3 %c0%af %e2%80%a8 %zz %u00e9 {a} {*a} {a:.+} {{ }} ${'.split(
    ' ',
  ),
  ...'[0] [-1] [999] [1e3] [] q=0 q=2 ;q= W/ \\" \\u0000 \\ud800 ;charset= utf-16 bytes= 0- */*'.split(' '),
  ...'__proto__ constructor prototype toString length null true NaN Infinity -0 0x10 1e999 9007199254740993'.split(' '),
  ...'0000 99999 02-30 T24:00 +99:99 GMT é ß İ 世 😀 \u00a0 \u2028 \ufeff \ud800 redirect: forward: WEB-INF'.split(' '),
];

/** A few small changes to a sample. */
export function mutate(sample: string, random: Random): string {
  let text = sample;
  for (let changes = 1 + random.below(3); changes > 0; changes--) {
    const [before, piece, after] = cut(text, random);
    const token = random.pick(TOKENS);
    text = before + random.pick([token, piece + token, '', piece + piece, token + piece + token]) + after;
  }
  return text;
}

/** Texts of any length that repeat one piece of a sample: what makes a parser backtrack, or scan again and again. */
export function pump(sample: string, random: Random): (length: number) => string {
  const [before, piece, after] = cut(sample, random);
  const unit = random.pick([piece, piece, '']) + random.pick(['', '', random.pick(TOKENS)]) || random.pick(TOKENS);
  const end = random.pick([after, random.pick(TOKENS), after + random.pick(TOKENS)]);
  return (length) => before + unit.repeat(Math.ceil(length / unit.length)) + end;
}

function cut(text: string, random: Random): [before: string, piece: string, after: string] {
  const start = random.below(text.length + 1);
  const end = start + random.below(1 + random.pick([1, 3, 12]));
  return [text.slice(0, start), text.slice(start, end), text.slice(end)];
}
