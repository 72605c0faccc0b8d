import { BoundedCache } from '../core/bounded-cache';
import { WebMvcError } from '../core/errors';
import { createRecord } from '../core/records';
import { type AntOptions, AntPattern, splitParts } from './ant-pattern';
import { compareAntPatterns } from './ant-specificity';
import { combinePatterns } from './combine-patterns';
import { PathMatcher } from './path-matcher';

/** Ant-style patterns: `?`, `*`, `{name}`, `{name:regex}`, and `**` for any number of segments at any place. */
export class AntPathMatcher extends PathMatcher {
  static readonly DEFAULT_PATH_SEPARATOR: string = '/';

  private options: AntOptions;
  private readonly compiled = new BoundedCache(4096, (pattern: string) => this.compile(pattern));

  constructor(separator: string = AntPathMatcher.DEFAULT_PATH_SEPARATOR) {
    super();
    this.options = { separator, ignoreCase: false, trimTokens: false };
  }

  setPathSeparator(separator: string | null | undefined): void {
    this.configure({ separator: separator ?? AntPathMatcher.DEFAULT_PATH_SEPARATOR });
  }

  /** On by default. */
  setCaseSensitive(caseSensitive: boolean): void {
    this.configure({ ignoreCase: !caseSensitive });
  }

  /** Whether white space around each segment is ignored. Off by default. */
  setTrimTokens(trimTokens: boolean): void {
    this.configure({ trimTokens });
  }

  isPattern(path: string): boolean {
    const open = path.indexOf('{');
    return /[*?]/.test(path) || (open >= 0 && path.includes('}', open));
  }

  match(pattern: string, path: string): boolean {
    return this.compiled.get(pattern).matches(path);
  }

  matchStart(pattern: string, path: string): boolean {
    return this.compiled.get(pattern).matchesStart(path);
  }

  extractPathWithinPattern(pattern: string, path: string): string {
    const { separator } = this.options;
    const first = splitParts(pattern, this.options).findIndex((part) => /[*?]/.test(part));
    const within = first < 0 ? '' : splitParts(path, this.options).slice(first).join(separator);
    return first === 0 && within !== '' && !pattern.startsWith(separator) ? separator + within : within;
  }

  extractUriTemplateVariables(pattern: string, path: string): Record<string, string> {
    const compiled = this.compiled.get(pattern);
    compiled.checkCapturable();
    const variables = createRecord<string>();
    if (compiled.matches(path, variables)) return variables;
    throw new WebMvcError(
      'WEBMVC_PATTERN_MISMATCH',
      `The pattern "${pattern}" does not match "${path}", so it has no variables there. Ask match() first.`,
    );
  }

  getPatternComparator(path: string): (a: string, b: string) => number {
    return (a, b) => compareAntPatterns(a, b, path, this.options.separator);
  }

  combine(first: string, second: string): string {
    const text = (pattern: string): string => (pattern.trim() === '' ? '' : pattern);
    return combinePatterns(text(first), text(second), this.options.separator, (path) => this.match(first, path));
  }

  /** @internal */
  compile(pattern: string): AntPattern {
    return new AntPattern(pattern, this.options);
  }

  private configure(changes: Partial<AntOptions>): void {
    this.options = { ...this.options, ...changes };
    this.compiled.clear();
  }
}
