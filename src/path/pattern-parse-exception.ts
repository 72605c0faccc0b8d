import { WebMvcError } from '../core/errors';

/** A path pattern that cannot be parsed. The message points at the place and says the fix. */
export class PatternParseException extends WebMvcError {
  constructor(
    private readonly pattern: string,
    private readonly position: number,
    problem: string,
    options?: ErrorOptions,
  ) {
    const picture = `  ${pattern}\n  ${' '.repeat(position)}^`;
    super('WEBMVC_BAD_PATTERN', `The pattern "${pattern}", at index ${position}: ${problem}\n${picture}`, options);
  }

  getPattern(): string {
    return this.pattern;
  }

  /** The index in the pattern where the problem is, from 0. */
  getPosition(): number {
    return this.position;
  }
}

/** Runs `compile`, and reports a regular expression that it refuses as a mistake in the pattern. */
export function reportingBadRegex<T>(pattern: string, position: number, compile: () => T): T {
  try {
    return compile();
  } catch (cause) {
    const reason = (cause as Error).message.split(': ').at(-1);
    const problem = `the regular expression is not valid (${reason}). Correct it, or escape what is meant as text.`;
    throw new PatternParseException(pattern, position, problem, { cause });
  }
}
