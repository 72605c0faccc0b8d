import { classOf } from '../../core/classes';
import type { DispatcherServlet } from '../../dispatcher/dispatcher-servlet';
import { HandlerFunction, nameOf } from '../../function/handler-function';
import { ParameterizableViewController } from '../../handler/controllers';
import { OptionsHandlerMethod } from '../../method/mapping/near-miss';
import { HandlerMapping } from '../../spi/handler-mapping';
import { HandlerMethod } from '../../spi/handler-method';
import { RedirectView } from '../../view/redirect-view';

/** An object literal has no class to go by. */
export function typeNameOf(instance: object): string {
  const { name } = classOf(instance);
  return name === '' || name === 'Object' ? '(anonymous)' : name;
}

/** A handler, as its author would recognise it. */
export function handlerNameOf(handler: object | string): string {
  if (typeof handler === 'string') return `the bean "${handler}"`;
  if (handler instanceof OptionsHandlerMethod) return 'the built-in answer to OPTIONS';
  if (handler instanceof HandlerMethod) return handler.toString();
  if (handler instanceof HandlerFunction) return nameOf(handler);
  return classOf(handler) === ParameterizableViewController
    ? viewControllerNameOf(handler as ParameterizableViewController)
    : typeNameOf(handler);
}

/** Its bean's name, since three of the standard mappings share a class. */
export function mappingNameOf(mapping: HandlerMapping, dispatcher: DispatcherServlet): string {
  const beans = dispatcher.getWebApplicationContext().getBeansOfType(HandlerMapping);
  return [...beans].find(([, bean]) => bean === mapping)?.[0] ?? typeNameOf(mapping);
}

function viewControllerNameOf(controller: ParameterizableViewController): string {
  const { view, statusCode } = controller;
  if (view instanceof RedirectView) return `redirect to ${view.getUrl()}`;
  if (view !== undefined) return `view "${typeof view === 'string' ? view : typeNameOf(view)}"`;
  return statusCode === undefined ? 'view named after the path' : `status ${statusCode}`;
}
