import { type Class, decapitalize } from '../core/classes';
import { isSubtype } from '../core/contract';
import type { MaybePromise } from '../core/maybe-async';
import { entriesOf, type MapLike } from '../core/records';
import { HttpRequestHandler } from '../spi/controller';
import { AbstractUrlHandlerMapping } from './url-handler-mapping';

/** Maps path patterns to handlers, or to the names of beans. */
export class SimpleUrlHandlerMapping extends AbstractUrlHandlerMapping {
  private readonly entries: [string, object | string][] = [];

  constructor(urlMap?: MapLike<object | string>, order?: number) {
    super();
    if (urlMap) this.setUrlMap(urlMap);
    if (order !== undefined) this.setOrder(order);
  }

  setUrlMap(urlMap: MapLike<object | string>): void {
    this.entries.push(...entriesOf(urlMap));
  }

  setMappings(beanNames: MapLike<string>): void {
    this.setUrlMap(beanNames);
  }

  override afterSingletonsInstantiated(): MaybePromise<void> {
    for (const [path, handler] of this.entries)
      this.registerHandler(path, typeof handler === 'string' ? handler.trim() : handler);
    return super.afterSingletonsInstantiated();
  }
}

/** Maps each bean to those of its names that start with a slash. */
export class BeanNameUrlHandlerMapping extends AbstractUrlHandlerMapping {
  override afterSingletonsInstantiated(): MaybePromise<void> {
    const context = this.obtainApplicationContext();
    for (const name of context.getBeanDefinitionNames()) {
      for (const path of [name, ...context.getAliases(name)])
        if (path.startsWith('/')) this.registerHandler(path, name);
    }
    return super.afterSingletonsInstantiated();
  }
}

/** Maps each `Controller` by its class's name: a `WelcomeController` gets `/welcome*`. */
export class ControllerClassNameHandlerMapping extends AbstractUrlHandlerMapping {
  private pathPrefix = '';
  private caseSensitive = false;
  private excludedClasses: readonly Class[] = [];

  setPathPrefix(prefix: string): void {
    this.pathPrefix = prefix.replace(/\/$/, '');
  }

  /** With it, a `BuyFormController` gets `/buyForm*` rather than `/buyform*`. */
  setCaseSensitive(caseSensitive: boolean): void {
    this.caseSensitive = caseSensitive;
  }

  setExcludedClasses(...classes: Class[]): void {
    this.excludedClasses = classes;
  }

  override afterSingletonsInstantiated(): MaybePromise<void> {
    const context = this.obtainApplicationContext();
    for (const name of context.getBeanDefinitionNames()) {
      const type = context.getType(name);
      if (!type || !isSubtype(type, HttpRequestHandler) || this.excludedClasses.includes(type)) continue;
      const stem = type.name.replace(/Controller$/, '');
      if (stem === '' || stem === 'ParameterizableView') continue;
      this.registerHandler(`${this.pathPrefix}/${this.caseSensitive ? decapitalize(stem) : stem.toLowerCase()}*`, name);
    }
    return super.afterSingletonsInstantiated();
  }
}
