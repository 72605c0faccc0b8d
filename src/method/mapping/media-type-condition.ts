import { isRefused } from '../../converter/negotiation';
import { compareText } from '../../core/text';
import { MediaType } from '../../http/media-type';

/** One entry of `consumes` or `produces`. */
interface MediaTypeRule {
  readonly type: MediaType;
  readonly isNegated: boolean;
}

/** Most specific first. None means no condition. */
export type MediaTypeRules = readonly MediaTypeRule[];

/** Shared, so that two mappings without rules compare by identity. */
export const NO_RULES: MediaTypeRules = [];
const ANYTHING: MediaTypeRules = [{ type: MediaType.ALL, isNegated: false }];

/** Reads texts such as `text/html` and `!text/xml`. */
export function parseRules(texts: readonly string[]): MediaTypeRules {
  const rules = [...new Set(texts)].map((text) => ({
    type: MediaType.parseMediaType(text.replace(/^!/, '')),
    isNegated: text.startsWith('!'),
  }));
  return rules.length === 0 ? NO_RULES : rules.sort((a, b) => bySpecificity(a.type, b.type));
}

/** The reverse of `parseRules`. */
export function describeRules(rules: MediaTypeRules): string[] {
  return rules.map(({ type, isNegated }) => `${isNegated ? '!' : ''}${type.toString()}`);
}

/** The types that the rules ask for, as against those that they exclude. */
export function wantedTypes(rules: MediaTypeRules): MediaType[] {
  return rules.filter(({ isNegated }) => !isNegated).map(({ type }) => type);
}

/** The rules that a body's type meets, if any does. */
export function matchConsumes(rules: MediaTypeRules, contentType: MediaType): MediaTypeRules | undefined {
  const met = rules.filter(
    ({ type, isNegated }) => (type.includes(contentType) && agree(type, contentType)) !== isNegated,
  );
  return met.length > 0 ? met : undefined;
}

/** The rules that the client can accept, if any. */
export function matchProduces(rules: MediaTypeRules, accepted: readonly MediaType[]): MediaTypeRules | undefined {
  const welcome = accepted.filter((range) => range.getQualityValue() > 0);
  const isWelcome = (type: MediaType): boolean =>
    welcome.some((range) => type.isCompatibleWith(range) && agree(type, range)) && !isRefused(type, accepted);
  const met = rules.filter(({ type, isNegated }) => isWelcome(type) !== isNegated);
  if (met.length > 0) return met.length === rules.length ? rules : met;
  return MediaType.ALL.isPresentIn(welcome) && rules.every(({ isNegated }) => isNegated) ? NO_RULES : undefined;
}

/** Negative if the first has the more specific rule. Any rule beats none. */
export function compareConsumes([a]: MediaTypeRules, [b]: MediaTypeRules): number {
  return a && b ? bySpecificity(a.type, b.type) : Number(!a) - Number(!b);
}

/** The client's first wish that tells them apart decides: by naming a type, and then by including it. */
export function compareProduces(first: MediaTypeRules, second: MediaTypeRules, accepted: readonly MediaType[]): number {
  const [a, b] = [first.length > 0 ? first : ANYTHING, second.length > 0 ? second : ANYTHING];
  const compareBy = (test: (type: MediaType) => boolean): number => {
    const [i, j] = [a.findIndex(({ type }) => test(type)), b.findIndex(({ type }) => test(type))];
    if (i !== j || i < 0) return j - i;
    const [x, y] = [a[i]!.type, b[j]!.type];
    return bySpecificity(x, y) || compareText(String(x), String(y));
  };
  for (const range of accepted) {
    const order = compareBy((type) => range.equalsTypeAndSubtype(type)) || compareBy((type) => range.includes(type));
    if (order !== 0) return order;
  }
  return 0;
}

/** Sorts the more specific type first. */
export function bySpecificity(a: MediaType, b: MediaType): number {
  return Number(b.isMoreSpecific(a)) - Number(a.isMoreSpecific(b));
}

/** A parameter counts only where both sides have it. */
function agree(declared: MediaType, actual: MediaType): boolean {
  return Object.entries(declared.getParameters()).every(
    ([name, value]) => (actual.getParameter(name) ?? value).toLowerCase() === value.toLowerCase(),
  );
}
