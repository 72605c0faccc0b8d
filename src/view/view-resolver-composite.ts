import type { ApplicationContext } from '../context/application-context';
import type { Locale } from '../core/locale';
import { firstAnswer, forEachInTurn, type MaybePromise } from '../core/maybe-async';
import { Ordered } from '../core/order';
import { type View, ViewResolver } from '../spi/view';

/** Asks several resolvers in turn, and initialises those that are not beans. */
export class ViewResolverComposite extends ViewResolver implements Ordered {
  private resolvers: readonly ViewResolver[] = [];
  private order = Ordered.LOWEST_PRECEDENCE;
  private context: ApplicationContext | undefined;

  getViewResolvers(): readonly ViewResolver[] {
    return this.resolvers;
  }

  setViewResolvers(resolvers: readonly ViewResolver[]): void {
    this.resolvers = [...resolvers];
  }

  getOrder(): number {
    return this.order;
  }

  setOrder(order: number): void {
    this.order = order;
  }

  setApplicationContext(context: ApplicationContext): void {
    this.context = context;
  }

  afterPropertiesSet(): MaybePromise<void> {
    return forEachInTurn(this.resolvers, (resolver) => this.context?.initializeBean(resolver));
  }

  resolveViewName(viewName: string, locale: Locale): MaybePromise<View | undefined> {
    return firstAnswer(this.resolvers, (resolver) => resolver.resolveViewName(viewName, locale));
  }

  override describeLookup(viewName: string): string | undefined {
    return describeLookups(this.resolvers, viewName);
  }
}

/** Where several resolvers looked, for the error that follows when none has the view. */
export function describeLookups(resolvers: readonly ViewResolver[], viewName: string): string | undefined {
  return resolvers.flatMap((resolver) => resolver.describeLookup?.(viewName) ?? []).join(', ') || undefined;
}
