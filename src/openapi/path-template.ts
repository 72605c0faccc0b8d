import { encodePath } from '../http/uri-encoding';
import { tokenize } from '../path/glob';
import { claimName } from './components';
import { patternKeyword } from './constraints';
import type { JsonSchema } from './model';

interface TemplateVariable {
  /** As the handler knows it. A wildcard has none. */
  readonly boundName: string | undefined;
  readonly name: string;
  /** What the pattern asks of its text. */
  readonly keywords: JsonSchema;
  readonly description?: string | undefined;
  /** It stands for a required `;name=value`. */
  readonly isMatrix?: true;
}

const REST = 'The rest of the path. It may be empty, and may have slashes, which must not be encoded.';

/** A path pattern in OpenAPI's terms, which has only plain `{variables}`. */
export class PathTemplate {
  private constructor(private readonly parts: readonly (string | TemplateVariable)[]) {}

  static parse(pattern: string): PathTemplate {
    const tokens = tokenize(pattern.startsWith('/') ? pattern : `/${pattern}`);
    const taken = new Set(tokens.flatMap((token) => (token.kind === 'variable' ? token.name.replace('*', '') : [])));
    const wildcard = (name: string, keywords: JsonSchema, description: string): TemplateVariable[] => [
      { boundName: undefined, name: claimName(name, taken), keywords, description },
    ];
    const parts = tokens.flatMap((token, index): (string | TemplateVariable)[] => {
      if (token.kind === 'text') return [encodePath(token.text)];
      if (token.kind === 'variable') {
        const name = token.name.replace('*', '');
        const keywords = token.regex === undefined ? {} : patternKeyword(`^(?:${token.regex})$`);
        return [{ boundName: name, name, keywords, description: name === token.name ? undefined : REST }];
      }
      if (token.kind === '?') return wildcard('character', { minLength: 1, maxLength: 1 }, 'Any one character.');
      if (tokens[index - 1]?.kind === '*') return [];
      return tokens[index + 1]?.kind === '*' ? wildcard('path', {}, REST) : wildcard('wildcard', {}, 'Any text.');
    });
    return new PathTemplate(parts);
  }

  get variables(): TemplateVariable[] {
    return this.parts.filter((part) => typeof part !== 'string');
  }

  /** Equal for templates that OpenAPI takes for the same. */
  get shape(): string {
    return this.parts.map((part) => (typeof part === 'string' ? part : '{}')).join('');
  }

  /** With the variable names of another of the same shape. */
  namedAs(other: PathTemplate): PathTemplate {
    const names = other.variables.map(({ name }) => name);
    return new PathTemplate(
      this.parts.map((part) => (typeof part === 'string' ? part : { ...part, name: names.shift()! })),
    );
  }

  /** Puts a matrix variable at the end of the segment of `pathVar`, by default the last variable's. */
  withMatrix(name: string, pathVar: string | undefined): PathTemplate {
    const parts = this.parts.flatMap<string | TemplateVariable>((part) =>
      typeof part === 'string' ? part.split(/(?=\/)/) : part,
    );
    const holder = parts.findLastIndex(
      (part) => typeof part !== 'string' && part.boundName === (pathVar ?? part.boundName),
    );
    const end = parts.findIndex((part, index) => index > holder && typeof part === 'string' && part.startsWith('/'));
    const variable: TemplateVariable = { boundName: name, name, keywords: {}, isMatrix: true };
    return holder < 0 ? this : new PathTemplate(parts.toSpliced(end < 0 ? parts.length : end, 0, variable));
  }

  toString(): string {
    return this.parts.map((part) => (typeof part === 'string' ? part : `{${part.name}}`)).join('');
  }
}
