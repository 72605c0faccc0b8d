import { WebMvcError } from '../core/errors';

/**
 * Joins a class's pattern and a method's, by the rules that both syntaxes share. `firstMatches` is asked only about
 * a first pattern without variables.
 */
export function combinePatterns(
  first: string,
  second: string,
  separator: string,
  firstMatches: (path: string) => boolean,
): string {
  if (first === '' || second === '') return first + second;
  const hasVariables = first.includes('{');
  if (!hasVariables && first !== second && firstMatches(second)) return second;
  if (first.endsWith(`${separator}*`)) return join(first.slice(0, -separator.length - 1), second, separator);
  const namesExtension = !hasVariables && separator !== '.' && first.includes('*.');
  return namesExtension && !first.endsWith(`${separator}**`)
    ? mergeExtensions(first, second)
    : join(first, second, separator);
}

function join(first: string, second: string, separator: string): string {
  const head = first.endsWith(separator) ? first : first + separator;
  return head + (second.startsWith(separator) ? second.slice(separator.length) : second);
}

function mergeExtensions(first: string, second: string): string {
  const required = first.slice(first.indexOf('*.') + 1);
  if (required === '.*') return second;
  const dot = second.indexOf('.');
  if (dot < 0) return second + required;
  if (second.slice(dot) === '.*') return second.slice(0, dot) + required;
  throw new WebMvcError(
    'WEBMVC_BAD_PATTERN',
    `The patterns "${first}" and "${second}" cannot be combined, as each names a file extension. Keep one of the two.`,
  );
}
