import { tokenize, type Variables } from './glob';
import { PatternParseException, reportingBadRegex } from './pattern-parse-exception';
import { SegmentPattern } from './segment-pattern';

/** The settings of an `AntPathMatcher`. */
export interface AntOptions {
  readonly separator: string;
  readonly ignoreCase: boolean;
  readonly trimTokens: boolean;
}

/** The parts between separators. Ant syntax ignores empty ones. */
export function splitParts(text: string, { separator, trimTokens }: AntOptions): string[] {
  const parts = text.split(separator);
  return (trimTokens ? parts.map((part) => part.trim()) : parts).filter((part) => part !== '');
}

/** A compiled Ant pattern: blocks of segments with a `**` between each two. */
export class AntPattern {
  readonly blocks: readonly (readonly SegmentPattern[])[];

  constructor(
    readonly text: string,
    readonly options: AntOptions,
  ) {
    const blocks: SegmentPattern[][] = [[]];
    for (const part of splitParts(text, options)) {
      if (part === '**') blocks.push([]);
      else blocks.at(-1)!.push(this.compile(part));
    }
    this.blocks = blocks;
  }

  /** On a match, also writes the variables to `into`. */
  matches(path: string, into?: Variables): boolean {
    const parts = splitParts(path, this.options);
    const starts = this.place(path, parts);
    if (into) starts?.forEach((start, index) => fits(this.blocks[index]!, parts, start, into));
    return starts !== undefined;
  }

  matchesStart(path: string): boolean {
    const parts = splitParts(path, this.options);
    const head = this.blocks[0]!;
    if (this.blocks.length === 1 && parts.length >= head.length) return this.matches(path);
    return this.startsLike(path) && fits(head.slice(0, parts.length), parts, 0);
  }

  /** For the last variable of each segment, the index of the part of a matching path that it is in. */
  positionsOfVariables(path: string): [name: string, index: number][] {
    const starts = this.place(path, splitParts(path, this.options)) ?? [];
    return starts.flatMap((start, block) =>
      this.blocks[block]!.flatMap(({ names }, offset) =>
        names.slice(-1).map((name): [string, number] => [name, start + offset]),
      ),
    );
  }

  /** Where each block starts. The outer ones are anchored, and each inner one takes the first place that fits. */
  private place(path: string, parts: readonly string[]): number[] | undefined {
    if (!this.startsLike(path)) return undefined;
    const { blocks } = this;
    const [head, tail] = [blocks[0]!, blocks.at(-1)!];
    if (blocks.length === 1) return this.fitsWhole(path, parts) ? [0] : undefined;
    const tailStart = parts.length - tail.length;
    if (tailStart < head.length || !fits(head, parts, 0) || !fits(tail, parts, tailStart)) return undefined;
    if (tail.length > 0 && !this.endsLike(path)) return undefined;
    const starts = [0];
    let start = head.length;
    for (const block of blocks.slice(1, -1)) {
      while (start + block.length <= tailStart && !fits(block, parts, start)) start++;
      starts.push(start);
      start += block.length;
    }
    return start <= tailStart ? [...starts, tailStart] : undefined;
  }

  private fitsWhole(path: string, parts: readonly string[]): boolean {
    const block = this.blocks[0]!;
    if (parts.length === block.length) return this.endsLike(path) && fits(block, parts, 0);
    // A closing wildcard settles for nothing: `/a/*` matches `/a/`.
    const lacksWildcard = parts.length === block.length - 1 && block.at(-1)!.kind === 'wildcard';
    return lacksWildcard && path.endsWith(this.options.separator) && fits(block, parts, 0);
  }

  private startsLike(path: string): boolean {
    return path.startsWith(this.options.separator) === this.text.startsWith(this.options.separator);
  }

  private endsLike(path: string): boolean {
    return path.endsWith(this.options.separator) === this.text.endsWith(this.options.separator);
  }

  private compile(part: string): SegmentPattern {
    const { text, options } = this;
    const position = text.indexOf(part);
    return reportingBadRegex(text, position, () => new SegmentPattern(part, tokenize(part), options.ignoreCase));
  }

  /** Throws if the pattern has a `{*name}`, which Ant syntax can match but not capture. */
  checkCapturable(): void {
    const name = this.blocks.flatMap((block) => block.flatMap(({ names }) => names)).find((each) => each[0] === '*');
    if (name === undefined) return;
    const problem = `an AntPathMatcher cannot capture {${name}}. Use "**", or match with a PathPatternParser.`;
    throw new PatternParseException(this.text, this.text.indexOf(`{${name}`), problem);
  }
}

function fits(block: readonly SegmentPattern[], parts: readonly string[], start: number, into?: Variables): boolean {
  return block.every((segment, offset) => segment.matches(parts[start + offset] ?? '', into));
}
