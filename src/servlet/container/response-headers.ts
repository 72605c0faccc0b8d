import { BoundedCache } from '../../core/bounded-cache';
import { WebMvcError } from '../../core/errors';
import { isToken } from '../../http/header-syntax';
import { encodeUriVariable } from '../../http/uri-encoding';

const isName = new BoundedCache(256, isToken);
const CASE_BIT = 0x20;
const NEEDS_CLEANING = /[^\t\x20-\x7e]/;

/** A response's headers, kept as the flat list that `writeHead` takes. For a handful, a scan beats a map. */
export class ResponseHeaders {
  /** Name, value, name, value. Each name is there once. */
  readonly list: (string | string[])[] = [];

  get(name: string): string | string[] | undefined {
    const index = this.indexOf(name);
    return index < 0 ? undefined : this.list[index + 1];
  }

  set(name: string, value: string): void {
    this.put(name, clean(value));
  }

  /** Digits need no cleaning, and nearly every response has this one. */
  setContentLength(length: number): void {
    this.put('Content-Length', String(length));
  }

  add(name: string, value: string): void {
    const earlier = this.get(name);
    this.put(name, earlier === undefined ? clean(value) : [earlier, clean(value)].flat());
  }

  remove(name: string): void {
    const index = this.indexOf(name);
    if (index >= 0) this.list.splice(index, 2);
  }

  names(): string[] {
    return this.list.filter((_, index) => index % 2 === 0) as string[];
  }

  clear(): void {
    this.list.length = 0;
  }

  private put(name: string, value: string | string[]): void {
    const index = this.indexOf(name);
    if (index >= 0) this.list[index + 1] = value;
    else if (isName.get(name)) this.list.push(name, value);
    else throw new WebMvcError('WEBMVC_BAD_HEADER_NAME', `${JSON.stringify(name)} cannot be the name of a header.`);
  }

  private indexOf(name: string): number {
    for (let index = 0; index < this.list.length; index += 2) {
      const known = this.list[index] as string;
      if (known === name || (known.length === name.length && differsInCaseOnly(known, name))) return index;
    }
    return -1;
  }
}

/** A line break would end the header, and the bytes of other than ASCII have no agreed meaning. */
function clean(value: string): string {
  if (!NEEDS_CLEANING.test(value)) return value;
  return value.replace(/\p{Cc}/gu, ' ').replace(/[^\x20-\x7e]+/g, encodeUriVariable);
}

function differsInCaseOnly(a: string, b: string): boolean {
  return (a.charCodeAt(0) | CASE_BIT) === (b.charCodeAt(0) | CASE_BIT) && a.toLowerCase() === b.toLowerCase();
}
