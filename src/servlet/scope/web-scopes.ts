import { Scope } from '../../context/annotations';
import type { BeanFactory } from '../../context/bean-factory';
import type { BeanScope } from '../../context/bean-scope';
import { defineAnnotation } from '../../core/annotation';
import { forEachInTurn, type MaybePromise } from '../../core/maybe-async';
import { SESSION_BEAN_PREFIX } from '../session/format/bean-directory';
import type { HttpSessionEvent, HttpSessionListener } from '../session/session-listeners';
import { requireCurrentRequest } from './current-request';

type Destroy = () => MaybePromise<void>;

/** One bean for each request. Where it is injected into a longer-lived bean, a proxy stands for it. */
export const RequestScope = defineAnnotation<Record<string, never>, 'class' | 'method'>('RequestScope', {
  implies: () => [Scope('request')],
});

/** One bean for each session, which is created with its first use. */
export const SessionScope = defineAnnotation<Record<string, never>, 'class' | 'method'>('SessionScope', {
  implies: () => [Scope('session')],
});

/** The `request` scope of one context. */
export class RequestBeanScope implements BeanScope {
  constructor(readonly activate: () => void) {}

  get(name: string, create: () => unknown): unknown {
    const { beans } = requireCurrentRequest(`The request-scoped bean "${name}"`);
    if (!beans.has(this)) beans.set(this, new Map());
    const own = beans.get(this)!;
    if (!own.has(name)) own.set(name, create());
    return own.get(name);
  }

  registerDestructionCallback(name: string, callback: Destroy): void {
    requireCurrentRequest(`The request-scoped bean "${name}"`).destroyers.push(callback);
  }
}

/** The `session` scope of one context. Its beans are session attributes, so they go wherever the session goes. */
export class SessionBeanScope implements BeanScope, HttpSessionListener {
  private readonly destroyers = new WeakMap<object, Destroy>();
  /** Those of the beans that are being created. */
  private readonly announced = new Map<string, Destroy>();

  constructor(
    readonly activate: () => void,
    private readonly factory: () => BeanFactory | undefined,
  ) {}

  get(name: string, create: () => unknown): unknown {
    const session = requireCurrentRequest(`The session-scoped bean "${name}"`).webRequest.getRequest().getSession();
    const known = session.getAttribute(SESSION_BEAN_PREFIX + name);
    if (known !== undefined) return known;
    const bean = create();
    const destroy = this.announced.get(name);
    if (this.announced.delete(name)) this.destroyers.set(bean as object, destroy!);
    session.setAttribute(SESSION_BEAN_PREFIX + name, bean);
    return bean;
  }

  registerDestructionCallback(name: string, callback: Destroy): void {
    this.announced.set(name, callback);
  }

  sessionDestroyed(event: HttpSessionEvent): MaybePromise<void> {
    const session = event.getSession();
    const attributes = session.getAttributeNames().filter((name) => name.startsWith(SESSION_BEAN_PREFIX));
    return forEachInTurn(attributes.reverse(), (attribute) => {
      const factory = this.factory();
      const definition = factory?.registry.local(attribute.slice(SESSION_BEAN_PREFIX.length));
      if (!factory || definition?.scope !== 'session') return undefined;
      const bean = session.getAttribute<object>(attribute)!;
      // A bean that came back from a remote store is another object than the one that was created.
      return (this.destroyers.get(bean) ?? factory.lifecycle.destroyerOf(bean, definition))?.();
    });
  }
}
