import { type Class, lineageOf } from '../core/classes';
import { isOfType } from '../core/contract';
import { WebMvcError } from '../core/errors';
import { consoleLogger, type Logger } from '../core/logger';
import { andThen, type MaybePromise, type Nullable } from '../core/maybe-async';
import type { ApplicationContext } from './application-context';
import type { BeanDefinition } from './bean-definition';
import { BeanFactory, type FactoryHost } from './bean-factory';
import { BeanFactoryContext } from './bean-factory-context';
import type { BeanScope } from './bean-scope';
import { classFrom } from './class-references';
import type { ScanRequest } from './component-scanner';
import { ConfigurationReader } from './configuration-reader';
import { callerOrigin } from './declarations';
import { ApplicationContextAware, BeanNameAware } from './lifecycle';
import { type BeanOptions, defineBean, defineResolvable, replaceDefinition } from './manual-definitions';
import { StandIns } from './stand-ins';
import { startBeans } from './start-up';

/** A context of annotated classes. Register them, `await refresh()`, look beans up, and `await close()`. */
export class AnnotationConfigApplicationContext extends BeanFactoryContext {
  private readonly classes: Class[] = [];
  private readonly scans: ScanRequest[] = [];
  private readonly manualBeans: BeanDefinition[] = [];
  private readonly replacements = new Map<string | Class, unknown>();
  private readonly scopes = new Map<string, BeanScope>();
  private readonly resolvables = new Map<Class, BeanDefinition>();
  private readonly defaultLogger = consoleLogger();
  private logger: Logger | undefined;
  private parent: AnnotationConfigApplicationContext | undefined;
  private factory: BeanFactory | undefined;
  private isSealed = false;
  private isDestroyed = false;
  private refreshing: Promise<void> | undefined;
  private closing: Promise<void> | undefined;

  /** Registers the classes. Unlike Spring's, it does not refresh, since that has to be awaited. */
  constructor(...classes: Class[]) {
    super();
    this.register(...classes);
    for (const type of lineageOf(new.target)) this.registerResolvable(type, () => this);
  }

  /** Adds configuration classes or components. They need no annotation. */
  register(...classes: Class[]): void {
    this.refuseIf(this.isSealed, 'register');
    this.classes.push(...classes.map((type) => classFrom(type, 'register()')));
  }

  /** Adds the components in folders, which are absolute or relative to the calling file. */
  scan(...folders: string[]): void {
    this.refuseIf(this.isSealed, 'scan');
    const origin = callerOrigin();
    this.scans.push(...folders.map((folder) => ({ folder, origin, source: 'scan()' })));
  }

  /** Adds a bean: a class, a factory that is given this context and may be async, or a finished object. */
  registerBean(name: string, factory: (context: this) => unknown, options?: BeanOptions): void;
  registerBean(name: string, bean: unknown, options?: BeanOptions): void;
  registerBean(name: string, bean: unknown, options: BeanOptions = {}): void {
    this.refuseIf(this.isSealed, 'registerBean');
    this.manualBeans.push(defineBean(name, bean, options, this));
  }

  /** For tests: the bean of that name or type is never created, and `standIn` is used as it is. */
  replaceBean<T>(nameOrType: string | Class<T>, standIn: Partial<NoInfer<T>>): void {
    this.refuseIf(this.isSealed, 'replaceBean');
    this.replacements.set(nameOrType, standIn);
  }

  /** Makes `@Scope(name)` available here and in child contexts. */
  registerScope(name: string, scope: BeanScope): void {
    this.scopes.set(name, scope);
  }

  /** Call it before `refresh()`: beans that already exist cannot be given the parent's. */
  setParent(parent: Nullable<ApplicationContext>): void {
    if ((parent ?? undefined) === this.parent) return;
    this.refuseIf(this.isRefreshStarted(), 'setParent');
    if (parent != null && (!(parent instanceof AnnotationConfigApplicationContext) || parent.descendsFrom(this))) {
      throw new WebMvcError(
        'WEBMVC_BAD_PARENT_CONTEXT',
        'setParent() takes an AnnotationConfigApplicationContext that is neither this one nor a child of it.',
      );
    }
    this.parent = parent ?? undefined;
  }

  getParent(): ApplicationContext | undefined {
    return this.parent;
  }

  setLogger(logger: Logger): void {
    this.logger = logger;
  }

  /** The logger that was set, else the parent's, else one that prints warnings and errors. */
  getLogger(): Logger {
    return this.logger ?? this.parent?.getLogger() ?? this.defaultLogger;
  }

  /** Creates the beans, after the parent's. Further calls return the same promise. */
  refresh(): Promise<void> {
    // Begun a tick later, by when the rest of the calling file has declared its components.
    return (this.refreshing ??= Promise.resolve().then(() => this.start()));
  }

  /** @internal */
  isRefreshStarted(): boolean {
    return this.refreshing !== undefined;
  }

  /** Destroys the singletons in reverse order of creation. It never fails, and leaves the parent open. */
  close(): Promise<void> {
    const destroy = (): Promise<void> => this.destroyBeans();
    return (this.closing ??= this.refreshing?.then(destroy, destroy) ?? destroy());
  }

  /** @internal Runs at the start of a refresh, while beans and scopes can still be registered. */
  protected onRefresh(): MaybePromise<void> {}

  /** @internal Further aware callbacks, before a bean is initialised. */
  protected prepareBean(_bean: object): void {}

  /** @internal Makes something injectable by its class without making it a bean. */
  protected registerResolvable(type: Class, supply: () => unknown): void {
    this.resolvables.set(type, defineResolvable(type, supply));
  }

  /** @internal */
  protected getBeanFactory(): BeanFactory {
    if (this.factory) return this.factory;
    if (this.isDestroyed) throw closedContext();
    throw new WebMvcError('WEBMVC_CONTEXT_NOT_REFRESHED', 'The context has no beans yet. First await refresh().');
  }

  private async start(): Promise<void> {
    if (this.isDestroyed) throw closedContext();
    try {
      await this.parent?.refresh();
      await this.onRefresh();
      this.isSealed = true;
      const parent = this.parent?.getBeanFactory();
      const reader = new ConfigurationReader(this.getLogger(), parent?.registry);
      const read = await reader.read(this.classes, this.scans);
      const definitions = [...this.manualBeans, ...read];
      for (const [target, standIn] of this.replacements) replaceDefinition(definitions, target, standIn);
      StandIns.applyTo(definitions);
      const host: FactoryHost = {
        getLogger: () => this.getLogger(),
        resolvables: this.resolvables,
        scopeOf: (definition) => this.scopeOf(definition),
        introduce: (bean, name) => this.introduce(bean, name),
      };
      this.factory = new BeanFactory(definitions, host, parent);
      await startBeans(this.factory, host);
    } catch (error) {
      await this.destroyBeans();
      throw error;
    }
  }

  private async destroyBeans(): Promise<void> {
    this.isDestroyed = true;
    await this.factory?.destroy();
    this.factory = undefined;
  }

  private introduce(bean: object, name: string | undefined): MaybePromise<void> {
    const named = name !== undefined && isOfType(bean, BeanNameAware) ? bean.setBeanName(name) : undefined;
    return andThen(named, () => {
      this.linkMessageSource(bean, name);
      this.prepareBean(bean);
      return isOfType(bean, ApplicationContextAware) ? bean.setApplicationContext(this) : undefined;
    });
  }

  private scopeOf(definition: BeanDefinition): BeanScope {
    const scope = this.scopes.get(definition.scope) ?? this.parent?.scopeOf(definition);
    if (scope) return scope;
    throw new WebMvcError(
      'WEBMVC_UNKNOWN_SCOPE',
      `The bean ${definition.toString()} has the unknown scope "${definition.scope}". Use "singleton", "prototype", ` +
        `in a web context "request" or "session", or add it with registerScope().`,
    );
  }

  private descendsFrom(other: ApplicationContext): boolean {
    return this === other || (this.parent?.descendsFrom(other) ?? false);
  }

  private refuseIf(isTooLate: boolean, method: string): void {
    if (!isTooLate) return;
    throw new WebMvcError('WEBMVC_CONTEXT_ALREADY_REFRESHED', `${method}() came too late. Call it before refresh().`);
  }
}

function closedContext(): WebMvcError {
  return new WebMvcError('WEBMVC_CONTEXT_CLOSED', 'The context is closed, or failed to start. Create a new one.');
}
