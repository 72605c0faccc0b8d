import type { Class } from '../core/classes';
import { isOfType } from '../core/contract';
import type { Locale } from '../core/locale';
import { andThen, type MaybePromise, type Nullable } from '../core/maybe-async';
import { AbstractMessageSource, DelegatingMessageSource } from './abstract-message-source';
import { ApplicationContext } from './application-context';
import type { BeanDefinition } from './bean-definition';
import { missingBean, wrongType } from './bean-errors';
import { type BeanFactory, sortBeans } from './bean-factory';
import { MESSAGE_SOURCE_BEAN_NAME } from './bean-registry';
import { SINGLETON } from './bean-scope';
import { classFrom } from './class-references';
import { type MessageArguments, MessageSource, type MessageSourceResolvable } from './message-source';

/** The reading half of a context: answers every question from a bean factory. */
export abstract class BeanFactoryContext extends ApplicationContext {
  private messageSource: MessageSource | undefined;

  getBean<T>(type: Class<T>): T;
  getBean<T = unknown>(name: string, type?: Class<T>): T;
  getBean(nameOrType: string | Class, type?: Class): unknown {
    const factory = this.getBeanFactory();
    if (typeof nameOrType !== 'string') return factory.lookUp(classFrom(nameOrType, 'getBean()'));
    const definition = this.definitionOf(nameOrType);
    const bean = factory.resolveNow(definition);
    if (type && bean != null && !isOfType(bean, type) && !definition.matches(type)) throw wrongType(definition, type);
    return bean ?? undefined;
  }

  containsBean(name: string): boolean {
    return this.getBeanFactory().registry.named(name) !== undefined;
  }

  containsLocalBean(name: string): boolean {
    return this.getBeanFactory().registry.local(name) !== undefined;
  }

  getBeanDefinitionNames(): string[] {
    return this.getBeanFactory().registry.definitions.map((definition) => definition.name);
  }

  getAliases(name: string): string[] {
    const definition = this.getBeanFactory().registry.named(name);
    return definition ? [definition.name, ...definition.aliases].filter((other) => other !== name) : [];
  }

  getType(name: string): Class | undefined {
    return this.definitionOf(name).type;
  }

  isSingleton(name: string): boolean {
    return this.definitionOf(name).scope === SINGLETON;
  }

  getBeansOfType<T>(type: Class<T>): Map<string, T> {
    const factory = this.getBeanFactory();
    const entries = factory.registry.localOfType(type).map((each) => [each.name, factory.referenceTo(each, type)]);
    return new Map(entries.filter(([, bean]) => bean != null) as [string, T][]);
  }

  getOrderedBeans<T>(type: Class<T>, { ancestors = true }: { ancestors?: boolean } = {}): T[] {
    const factory = this.getBeanFactory();
    const { registry } = factory;
    const point = { site: 'getOrderedBeans()', type, isList: true };
    const definitions = ancestors ? registry.select(point) : registry.localOfType(type);
    const beans = definitions.map((definition) => factory.referenceTo(definition, type));
    return sortBeans(definitions, beans) as T[];
  }

  initializeBean<T>(bean: T): MaybePromise<T> {
    return andThen(this.getBeanFactory().lifecycle.initialize(bean), () => bean);
  }

  getMessage(code: string, args: MessageArguments, defaultMessage: string, locale: Nullable<Locale>): string;
  getMessage(
    code: string,
    args: MessageArguments,
    defaultMessage: Nullable<string>,
    locale: Nullable<Locale>,
  ): string | undefined;
  getMessage(code: string, args: MessageArguments, locale: Nullable<Locale>): string;
  getMessage(resolvable: MessageSourceResolvable, locale: Nullable<Locale>): string;
  getMessage(...args: unknown[]): string | undefined {
    return this.getMessageSource().getMessage(...(args as Parameters<MessageSource['getMessage']>));
  }

  /** @internal */
  protected abstract getBeanFactory(): BeanFactory;

  /** @internal The `messageSource` bean falls back on the parent context wherever it is injected. */
  protected linkMessageSource(bean: object, name: string | undefined): void {
    if (name !== MESSAGE_SOURCE_BEAN_NAME || !(bean instanceof AbstractMessageSource)) return;
    bean.setParentMessageSource(bean.getParentMessageSource() ?? this.getParentSource());
  }

  private getMessageSource(): MessageSource {
    return (this.messageSource ??= this.findMessageSource());
  }

  private getParentSource(): MessageSource | undefined {
    const parent = this.getParent();
    return parent instanceof BeanFactoryContext ? parent.getMessageSource() : parent;
  }

  private findMessageSource(): MessageSource {
    const parent = this.getParentSource();
    const hasOwn = this.containsLocalBean(MESSAGE_SOURCE_BEAN_NAME);
    const own = hasOwn ? this.getBean(MESSAGE_SOURCE_BEAN_NAME, MessageSource) : undefined;
    if (!own || !parent) return own ?? parent ?? new DelegatingMessageSource([]);
    const isLinked = own instanceof AbstractMessageSource && own.getParentMessageSource() === parent;
    return isLinked ? own : new DelegatingMessageSource([own, parent]);
  }

  private definitionOf(name: string): BeanDefinition {
    const definition = this.getBeanFactory().registry.named(name);
    if (!definition) throw missingBean({ site: 'The caller', qualifier: name });
    return definition;
  }
}
