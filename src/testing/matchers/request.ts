import { type Class, classOf } from '../../core/classes';
import type { HttpMethod } from '../../http/http-method';
import { HandlerMethod } from '../../spi/handler-method';
import type { MockHttpServletRequestBuilder } from '../request-builder';
import { startRequest } from '../requests';
import type { MvcResult, ResultMatcher } from '../result';
import { sessionOf } from '../session';
import { check, ensure, type Expected, type ExpectedData, expecting } from './expected';
import { each } from './model';

/** What `request()` offers. */
export class RequestResultMatchers {
  attribute(name: string, value: ExpectedData): ResultMatcher {
    return expecting(
      `Request attribute ${name}`,
      (result) => result.getRequest().getAttribute(name),
      value ?? undefined,
    );
  }

  sessionAttribute(name: string, value: ExpectedData): ResultMatcher {
    const read = (result: MvcResult): unknown => sessionOf(result.getRequest())?.getAttribute(name);
    return expecting(`Session attribute ${name}`, read, value ?? undefined);
  }

  sessionAttributeDoesNotExist(...names: string[]): ResultMatcher {
    return each(names, (result, name) => void this.sessionAttribute(name, undefined)(result));
  }
}

/** Expectations on the attributes of the request and its session. */
export function request(): RequestResultMatchers;
/** Starts a request with any method. */
export function request(
  method: HttpMethod | string,
  url: string,
  ...variables: unknown[]
): MockHttpServletRequestBuilder;
export function request(
  method?: HttpMethod | string,
  url = '',
  ...variables: unknown[]
): RequestResultMatchers | MockHttpServletRequestBuilder {
  return method === undefined ? new RequestResultMatchers() : startRequest(method.toString(), url, variables);
}

/** What `flash()` offers. */
export class FlashAttributeResultMatchers {
  attribute(name: string, value: ExpectedData): ResultMatcher {
    return expecting(`Flash attribute ${name}`, (result) => result.getFlashMap().get(name), value);
  }

  attributeExists(...names: string[]): ResultMatcher {
    return each(names, (result, name) => {
      const value = result.getFlashMap().get(name);
      ensure(value != null, `Flash attribute ${name}`, 'a value', value);
    });
  }

  attributeCount(count: number): ResultMatcher {
    return expecting('Number of flash attributes', (result) => result.getFlashMap().size, count);
  }
}

/** Expectations on what the request leaves for the target of its redirect. */
export function flash(): FlashAttributeResultMatchers {
  return new FlashAttributeResultMatchers();
}

/** What `handler()` offers. */
export class HandlerResultMatchers {
  /** The class of the controller, or of any other handler. */
  handlerType(type: Class): ResultMatcher {
    return (result) => {
      const found = result.getHandler();
      const actual = found instanceof HandlerMethod ? found.getBeanType() : found && classOf(found);
      ensure(actual === type || actual?.prototype instanceof type, 'Handler type', type.name, actual);
    };
  }

  methodName(name: Expected<string>): ResultMatcher {
    return (result) => {
      const found = result.getHandler();
      check('Handler method', found instanceof HandlerMethod ? found.getMethodName() : undefined, name);
    };
  }
}

/** Expectations on the handler that was chosen. */
export function handler(): HandlerResultMatchers {
  return new HandlerResultMatchers();
}

/** Expects that an exception resolver or `@ExceptionHandler` answered an error of this class, and perhaps this message. */
export function resolvedException(type: Class<Error>, message?: Expected<string>): ResultMatcher {
  return (result) => {
    const error = result.getResolvedException();
    ensure(error instanceof type, 'Resolved exception', type.name, error?.toString());
    if (message !== undefined) check('Message of the resolved exception', error!.message, message);
  };
}
