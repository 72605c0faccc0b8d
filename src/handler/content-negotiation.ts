import { defineContract } from '../core/contract';
import { entriesOf, type MapLike } from '../core/records';
import { ACCEPT_ALL, parseAccept } from '../http/accept';
import { HttpMediaTypeNotAcceptableException } from '../http/exceptions';
import { MediaType } from '../http/media-type';
import type { WebRequest } from '../servlet/web-request';

/** Works out which media types a client wants. It is synchronous, as it takes part in choosing the handler. */
export abstract class ContentNegotiationStrategy {
  /** Best first. `[MediaType.ALL]` means "no preference", and lets the next strategy speak. */
  abstract resolveMediaTypes(request: WebRequest): readonly MediaType[];
}
defineContract(ContentNegotiationStrategy, { all: ['resolveMediaTypes'] });

/** Goes by the `Accept` header. */
export class HeaderContentNegotiationStrategy extends ContentNegotiationStrategy {
  resolveMediaTypes(webRequest: WebRequest): readonly MediaType[] {
    const request = webRequest.getRequest();
    return parseAccept(request.getHeader('accept'), request.getServletContext().getLimits().acceptEntries);
  }
}

/** Goes by a parameter, as in `?format=json`. */
export class ParameterContentNegotiationStrategy extends ContentNegotiationStrategy {
  private readonly byKey: Map<string, readonly MediaType[]>;

  constructor(
    mediaTypes: MapLike<MediaType>,
    private readonly parameterName = 'format',
  ) {
    super();
    this.byKey = new Map(entriesOf(mediaTypes).map(([key, type]) => [key.toLowerCase(), [type]]));
  }

  resolveMediaTypes(request: WebRequest): readonly MediaType[] {
    const key = request.getParameter(this.parameterName);
    const mediaTypes = key?.trim() ? this.byKey.get(key.toLowerCase()) : ACCEPT_ALL;
    if (mediaTypes) return mediaTypes;
    const known = [...this.byKey.keys()].join(', ');
    throw new HttpMediaTypeNotAcceptableException(`The ${this.parameterName} '${key}' is not one of: ${known}.`);
  }
}

/** Always gives the same media types. */
export class FixedContentNegotiationStrategy extends ContentNegotiationStrategy {
  private readonly mediaTypes: readonly MediaType[];

  constructor(...mediaTypes: MediaType[]) {
    super();
    this.mediaTypes = mediaTypes;
  }

  resolveMediaTypes(): readonly MediaType[] {
    return this.mediaTypes;
  }
}

/** Asks its strategies in turn. With none, it goes by the `Accept` header. */
export class ContentNegotiationManager extends ContentNegotiationStrategy {
  private readonly strategies: readonly ContentNegotiationStrategy[];

  constructor(...strategies: ContentNegotiationStrategy[]) {
    super();
    this.strategies = strategies.length > 0 ? strategies : [new HeaderContentNegotiationStrategy()];
  }

  resolveMediaTypes(request: WebRequest): readonly MediaType[] {
    for (const strategy of this.strategies) {
      const mediaTypes = strategy.resolveMediaTypes(request);
      const hasPreference =
        mediaTypes !== ACCEPT_ALL && !(mediaTypes.length === 1 && MediaType.ALL.equals(mediaTypes[0]));
      if (hasPreference && mediaTypes.length > 0) return mediaTypes;
    }
    return ACCEPT_ALL;
  }
}
