import { MultiValueMap } from '../core/multi-value-map';
import { HeadersBuilder } from '../http/headers-builder';
import { HttpHeaders } from '../http/http-headers';
import type { Cookie } from '../servlet/cookie';

/** What comes before a response's body. Headers and cookies are made on first use. */
export interface Head {
  readonly status: number;
  headers: HttpHeaders | undefined;
  cookies: MultiValueMap<string, Cookie> | undefined;
}

/** The half of a `ServerResponseBuilder` that collects headers and cookies. */
export class HeadBuilder extends HeadersBuilder {
  private head: Head;
  private isShared = false;

  /** @internal */
  constructor(status: number) {
    super();
    this.head = { status, headers: undefined, cookies: undefined };
  }

  headers(edit: (headers: HttpHeaders) => void): this {
    edit((this.ownHead().headers ??= new HttpHeaders()));
    return this;
  }

  cookie(cookie: Cookie): this {
    return this.cookies((cookies) => cookies.add(cookie.getName(), cookie));
  }

  cookies(edit: (cookies: MultiValueMap<string, Cookie>) => void): this {
    edit((this.ownHead().cookies ??= new MultiValueMap()));
    return this;
  }

  /** @internal The builder can be used again: it then goes on with a copy. */
  protected finish(): Head {
    this.isShared = true;
    return this.head;
  }

  private ownHead(): Head {
    if (this.isShared) this.head = copyOf(this.head);
    this.isShared = false;
    return this.head;
  }
}

function copyOf({ status, headers, cookies }: Head): Head {
  return {
    status,
    headers: headers && new HttpHeaders(headers),
    cookies: cookies && new MultiValueMap<string, Cookie>().addAll(cookies),
  };
}
