import {
  HttpMediaTypeNotAcceptableException,
  HttpMediaTypeNotSupportedException,
  HttpRequestMethodNotSupportedException,
  ServletRequestBindingException,
} from '../../http/exceptions';
import type { MediaType } from '../../http/media-type';
import type { HttpServletResponse } from '../../servlet/response';
import { HandlerMethod } from '../../spi/handler-method';
import { type Candidate, CONDITIONS, type RequestFacts } from './candidate';
import { wantedTypes } from './media-type-condition';
import type { RequestMappingInfo } from './request-mapping-info';

const USUAL_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** 400: the path is mapped, but only for requests with other parameters. */
export class UnsatisfiedServletRequestParameterException extends ServletRequestBindingException {
  constructor(alternatives: readonly (readonly string[])[]) {
    const wanted = alternatives.map((conditions) => `"${conditions.join(', ')}"`).join(' or ');
    super(`The request's parameters must meet ${wanted}.`, { code: 'WEBMVC_UNSATISFIED_PARAMETERS' });
  }
}

class OptionsAnswer {
  constructor(private readonly infos: readonly RequestMappingInfo[]) {}

  handle(response: HttpServletResponse): void {
    response.setHeader('Allow', allowedMethods(this.infos).join(', '));
    const patchable = typesOf(
      this.infos.filter(({ methods }) => methods.includes('PATCH')),
      'consumes',
    );
    if (patchable.length > 0) response.setHeader('Accept-Patch', patchable.join(', '));
  }
}

/** Answers OPTIONS for a mapped path. Interceptors see it as the handler method that they expect there. */
export class OptionsHandlerMethod extends HandlerMethod {
  answer(response: HttpServletResponse): undefined {
    (this.getBean() as OptionsAnswer).handle(response);
  }
}

/** No candidate has matched: the ones that got furthest decide what the client is told. */
export function explainNearMiss(candidates: readonly Candidate[], facts: RequestFacts): HandlerMethod | undefined {
  const furthest = CONDITIONS.findLast((condition) => candidates.some(({ unmet }) => unmet === condition));
  const infos = candidates.filter(({ unmet }) => unmet === furthest).map(({ registration }) => registration.info);
  const { request } = facts;
  const method = request.getMethod();
  switch (furthest) {
    case 'method':
      if (method === 'OPTIONS') return new OptionsHandlerMethod(new OptionsAnswer(infos), 'handle');
      throw new HttpRequestMethodNotSupportedException(method, allowedMethods(infos));
    case 'consumes':
      throw new HttpMediaTypeNotSupportedException(
        request.getContentType() && (facts.contentType ?? request.getContentType()),
        typesOf(infos, 'consumes'),
        method,
      );
    case 'produces':
      // An `Accept` that cannot be read has an error of its own, which says more.
      facts.negotiate();
      throw new HttpMediaTypeNotAcceptableException(typesOf(infos, 'produces'));
    case 'params':
      throw new UnsatisfiedServletRequestParameterException(infos.map(({ params }) => params.texts));
    default:
      return undefined;
  }
}

function allowedMethods(infos: readonly RequestMappingInfo[]): string[] {
  const declared = infos.flatMap(({ methods }) => methods);
  const withHead = (declared.length > 0 ? declared : USUAL_METHODS).flatMap((each) =>
    each === 'GET' ? [each, 'HEAD'] : each,
  );
  return [...new Set([...withHead, 'OPTIONS'])];
}

function typesOf(infos: readonly RequestMappingInfo[], condition: 'consumes' | 'produces'): MediaType[] {
  const types = infos.flatMap((info) => wantedTypes(info[condition]));
  return [...new Map(types.map((type) => [type.toString(), type])).values()];
}
