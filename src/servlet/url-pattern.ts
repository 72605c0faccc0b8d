import { WebMvcError } from '../core/errors';

/** A servlet or filter mapping: `/exact`, `/prefix/*`, `*.extension`, or `/` for what is left. */
export class UrlPattern {
  readonly kind: 'exact' | 'prefix' | 'extension' | 'default';
  /** The pattern without its star: `/app` for `/app/*`, `.do` for `*.do`. */
  readonly value: string;

  constructor(
    readonly text: string,
    owner: string,
  ) {
    if (text === '/') [this.kind, this.value] = ['default', '/'];
    else if (text === '') [this.kind, this.value] = ['exact', '/'];
    else if (/^(\/[^*]*)?\/\*$/.test(text)) [this.kind, this.value] = ['prefix', text.slice(0, -2)];
    else if (/^\*\.[^*/]+$/.test(text)) [this.kind, this.value] = ['extension', text.slice(1)];
    else if (/^\/[^*]*$/.test(text)) [this.kind, this.value] = ['exact', text];
    else {
      throw new WebMvcError(
        'WEBMVC_BAD_URL_PATTERN',
        `${owner} is mapped to "${text}". Write "/exact", "/prefix/*", "*.extension" or "/".`,
      );
    }
  }

  /** For a filter, `/` is the root alone; as a servlet's fallback it is never asked. */
  matches(path: string): boolean {
    if (this.kind === 'prefix') return hasPathPrefix(path, this.value);
    return this.kind === 'extension' ? path.endsWith(this.value) : path === this.value;
  }
}

/** Whether the path is the prefix or lies below it: `/app` is no prefix of `/apple`. */
export function hasPathPrefix(path: string, prefix: string): boolean {
  return path.startsWith(prefix) && (path.length === prefix.length || path[prefix.length] === '/');
}
