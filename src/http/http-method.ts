/** The methods that a mapping can name. */
export enum RequestMethod {
  GET = 'GET',
  HEAD = 'HEAD',
  POST = 'POST',
  PUT = 'PUT',
  PATCH = 'PATCH',
  DELETE = 'DELETE',
  OPTIONS = 'OPTIONS',
  TRACE = 'TRACE',
}

/** The method of a request. The standard ones are single instances, so `===` compares them. */
export class HttpMethod {
  static readonly GET: HttpMethod = new HttpMethod('GET');
  static readonly HEAD: HttpMethod = new HttpMethod('HEAD');
  static readonly POST: HttpMethod = new HttpMethod('POST');
  static readonly PUT: HttpMethod = new HttpMethod('PUT');
  static readonly PATCH: HttpMethod = new HttpMethod('PATCH');
  static readonly DELETE: HttpMethod = new HttpMethod('DELETE');
  static readonly OPTIONS: HttpMethod = new HttpMethod('OPTIONS');
  static readonly TRACE: HttpMethod = new HttpMethod('TRACE');

  private constructor(private readonly method: string) {}

  /** The standard methods. */
  static values(): HttpMethod[] {
    return [...STANDARD.values()];
  }

  /** Names are case-sensitive, and need not be standard. */
  static valueOf(name: string): HttpMethod {
    return STANDARD.get(name) ?? new HttpMethod(name);
  }

  name(): string {
    return this.method;
  }

  matches(name: string): boolean {
    return this.method === name;
  }

  equals(other: unknown): boolean {
    return other instanceof HttpMethod && this.method === other.method;
  }

  toString(): string {
    return this.method;
  }

  toJSON(): string {
    return this.method;
  }
}

const STANDARD = new Map<string, HttpMethod>(Object.values(RequestMethod).map((name) => [name, HttpMethod[name]]));
