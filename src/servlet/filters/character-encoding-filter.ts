import { WebMvcError } from '../../core/errors';
import type { MaybePromise } from '../../core/maybe-async';
import { isKnownCharset } from '../../http/charset';
import type { FilterChain, FilterConfig } from '../filter';
import type { HttpServletRequest } from '../request';
import type { HttpServletResponse } from '../response';
import { OncePerRequestFilter } from './once-per-request-filter';

/** Gives a charset to requests that declare none, as a browser's forms do not. Map it before any that reads parameters. */
export class CharacterEncodingFilter extends OncePerRequestFilter {
  private encoding: string | undefined;

  /** Forcing overrides the charset that a request declares, and sets that of the response. One flag stands for both. */
  constructor(
    encoding?: string,
    private forceRequestEncoding: boolean = false,
    private forceResponseEncoding: boolean = forceRequestEncoding,
  ) {
    super();
    if (encoding !== undefined) this.setEncoding(encoding);
  }

  setEncoding(encoding: string): void {
    if (!isKnownCharset(encoding)) {
      throw new WebMvcError(
        'WEBMVC_UNKNOWN_CHARSET',
        `CharacterEncodingFilter was given "${encoding}", which is not a known charset. Use a name such as UTF-8.`,
      );
    }
    this.encoding = encoding;
  }

  setForceEncoding(force: boolean): void {
    this.forceRequestEncoding = this.forceResponseEncoding = force;
  }

  setForceRequestEncoding(force: boolean): void {
    this.forceRequestEncoding = force;
  }

  setForceResponseEncoding(force: boolean): void {
    this.forceResponseEncoding = force;
  }

  /** Reads the init parameters `encoding` and `forceEncoding`. */
  override init(config: FilterConfig): void {
    const [encoding, force] = [config.getInitParameter('encoding'), config.getInitParameter('forceEncoding')];
    if (encoding !== undefined) this.setEncoding(encoding);
    if (force !== undefined) this.setForceEncoding(force === 'true');
  }

  protected doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): MaybePromise<void> {
    const { encoding } = this;
    if (encoding !== undefined) {
      if (this.forceRequestEncoding || !request.getCharacterEncoding()) request.setCharacterEncoding(encoding);
      if (this.forceResponseEncoding) response.setCharacterEncoding(encoding);
    }
    return chain.doFilter(request, response);
  }
}
