import { recordingLogger, start, startChild, tick } from './fixtures/start';
import {
  AnnotationConfigApplicationContext,
  ApplicationContext,
  Autowired,
  Bean,
  BeanPostProcessor,
  Component,
  DependsOn,
  Lazy,
  PostConstruct,
  PreDestroy,
} from '../index';

let events: string[];
beforeEach(() => (events = []));
const later = async (event: string) => void (await tick(), events.push(event));

class Store {
  close() {
    events.push('store closed');
  }
}

describe("a bean's life", () => {
  it("runs every callback in Spring's order, and awaits each", async () => {
    class Worker {
      setBeanName(name: string) {
        return later(`name ${name}`);
      }
      setApplicationContext() {
        return later('context');
      }
      @PostConstruct prepare() {
        return later('@PostConstruct');
      }
      afterPropertiesSet() {
        return later('afterPropertiesSet');
      }
      open() {
        return later('initMethod');
      }
      afterSingletonsInstantiated() {
        return later('afterSingletonsInstantiated');
      }
      @PreDestroy drain() {
        return later('@PreDestroy');
      }
      destroy() {
        return later('destroy');
      }
      stop() {
        return later('destroyMethod');
      }
    }
    class Config {
      @Bean({ initMethod: 'open', destroyMethod: 'stop' }) worker() {
        return new Worker();
      }
      @Bean sameWorker() {
        return this.worker();
      }
      @Bean static watcher(): BeanPostProcessor {
        return {
          postProcessBeforeInitialization: (bean) => (bean instanceof Worker ? later('before') : bean),
          postProcessAfterInitialization: (bean) => (bean instanceof Worker ? later('after') : bean),
        };
      }
    }
    await (await start(Config)).close();
    expect(events).toEqual([
      'name worker',
      'context',
      'before',
      '@PostConstruct',
      'afterPropertiesSet',
      'initMethod',
      'after',
      'afterSingletonsInstantiated',
      '@PreDestroy',
      'destroy',
      'destroyMethod',
    ]);
  });

  it('lets a post-processor put something else in its place', async () => {
    class Wrapper {
      postProcessAfterInitialization(bean: unknown, name: string) {
        return name === 'store' ? [bean] : bean;
      }
    }
    expect((await start(Store, Wrapper)).getBean('store')).toEqual([expect.any(Store)]);
  });

  it('ends in reverse order, once, and past a failure', async () => {
    @DependsOn('faulty', 'store')
    class User {
      @PreDestroy end() {
        return later('user');
      }
    }
    class Faulty {
      @PreDestroy end() {
        throw new Error('stuck');
      }
    }
    class Config {
      @Bean store(): Store {
        return new Store();
      }
    }
    const context = await start(User, Config, Faulty);
    const logger = recordingLogger();
    context.setLogger(logger);
    await Promise.all([context.close(), context.close()]);
    expect(events).toEqual(['user', 'store closed']);
    expect(logger.messages).toEqual([expect.stringMatching(/end\(\) failed.*"faulty"/)]);
    expect(() => context.getBean(User)).toThrow('WEBMVC_CONTEXT_CLOSED');
  });

  it('does not take destroy(id) for a callback, nor close() where that is turned off', async () => {
    class Books {
      destroy(id: number) {
        events.push(`deleted ${id}`);
      }
    }
    class Config {
      @Bean({ destroyMethod: '' }) store(): Store {
        return new Store();
      }
    }
    await (await start(Books, Config)).close();
    expect(events).toEqual([]);
  });

  it('ends for the beans that exist when the refresh fails', async () => {
    class Config {
      @Bean store(): Store {
        return new Store();
      }
      @Bean({ initMethod: 'opne' }) other(): Date {
        return new Date();
      }
    }
    await expect(start(Config)).rejects.toThrow(/NO_SUCH_LIFECYCLE_METHOD.*"other".*opne/);
    expect(events).toEqual(['store closed']);
  });

  it('begins on first use if it is lazy, which cannot wait', async () => {
    @Lazy
    class Config {
      @Bean store(): Store {
        events.push('made');
        return new Store();
      }
      @Bean({ type: Date }) async slow() {
        return new Date();
      }
    }
    const context = await start(Config);
    expect(events).toEqual([]);
    expect(context.getBean(Store)).toBe(context.getBean('store'));
    expect(() => context.getBean(Date)).toThrow(/ASYNC_BEAN.*"slow"/);
  });
});

describe('initializeBean', () => {
  const strategy = () => ({
    setApplicationContext: () => void events.push('context'),
    afterPropertiesSet: () => void events.push('properties'),
    afterSingletonsInstantiated: () => void events.push('singletons'),
  });

  it('runs the callbacks once, and synchronously if they are', async () => {
    const context = await start();
    const object = strategy();
    expect(context.initializeBean(context.initializeBean(object))).toBe(object);
    expect(events).toEqual(['context', 'properties', 'singletons']);
  });

  it('leaves afterSingletonsInstantiated to the end of a refresh', async () => {
    class Config {
      @Bean first(context: ApplicationContext): object {
        return [context.initializeBean(strategy())];
      }
      @Bean last(): Store {
        events.push('last');
        return new Store();
      }
    }
    await start(Config);
    expect(events).toEqual(['context', 'properties', 'last', 'singletons']);
  });
});

describe('a context', () => {
  @Component
  class Shop {
    constructor(readonly store: Store) {}
  }

  it('refreshes once, and takes no parent or class afterwards', async () => {
    const context = new AnnotationConfigApplicationContext();
    expect(() => context.getBean(Store)).toThrow('WEBMVC_CONTEXT_NOT_REFRESHED');
    expect(context.isRefreshStarted()).toBe(false);
    expect(context.refresh()).toBe(context.refresh());
    expect(() => context.setParent(new AnnotationConfigApplicationContext())).toThrow(/setParent\(\) came too late/);
    await context.refresh();
    expect(() => context.register(Store)).toThrow('WEBMVC_CONTEXT_ALREADY_REFRESHED');
  });

  it("shares its parent's beans with its siblings, and not its own", async () => {
    class Root {
      @Bean(['store', 'depot']) store(): Store {
        return new Store();
      }
    }
    const root = await start(Root);
    const [left, right] = [await startChild(root, Shop), await startChild(root)];
    expect(left.getBean(Shop).store).toBe(right.getBean('depot', Store));
    expect([root, left, right].map((each) => each.containsBean('shop'))).toEqual([false, true, false]);
    expect([left.containsLocalBean('store'), left.getBeansOfType(Store).size]).toEqual([false, 0]);
    expect([left.getAliases('store'), left.getType('depot'), left.isSingleton('shop')]).toEqual([
      ['depot'],
      Store,
      true,
    ]);
    expect(() => left.getBean('shop', Store)).toThrow('WEBMVC_BEAN_OF_WRONG_TYPE');
    await left.close();
    expect(events).toEqual([]);
  });

  it('takes a class, a factory or an object from registerBean', async () => {
    const context = new AnnotationConfigApplicationContext();
    context.registerBean('main', Shop);
    context.registerBean('store', async () => new Store());
    context.registerBean('settings', { port: 1 });
    await context.refresh();
    expect(context.getBean('main', Shop).store).toBeInstanceOf(Store);
    expect(context.getBean('settings')).toEqual({ port: 1 });
  });

  it.each([['store'], [Store]])('uses a stand-in for %p, and never makes the real bean', async (target) => {
    class Config {
      @Bean store(_missing: Date): Store {
        throw new Error('real');
      }
    }
    const context = new AnnotationConfigApplicationContext(Shop, Config);
    const standIn = { close: () => void events.push('stand-in closed') };
    context.replaceBean(target, standIn);
    await context.refresh();
    expect(context.getBean(Shop).store).toBe(standIn);
    await context.close();
    expect(events).toEqual([]);
  });

  it('refuses a stand-in for no bean', async () => {
    const context = new AnnotationConfigApplicationContext();
    context.replaceBean('stroe', {});
    await expect(context.refresh()).rejects.toThrow(/replaceBean\(\) found no bean declared as stroe/);
  });

  it('lets a subclass add resolvable types and aware callbacks', async () => {
    const store = new Store();
    class WebContext extends AnnotationConfigApplicationContext {
      protected override onRefresh() {
        this.registerResolvable(Store, () => store);
      }
      protected override prepareBean(bean: object) {
        events.push(bean.constructor.name);
      }
    }
    class User {
      @Autowired context!: WebContext;
      @Autowired store!: Store;
    }
    const context = new WebContext(User);
    await context.refresh();
    expect(context.getBean(User).context).toBe(context);
    expect(context.getBean(User).store).toBe(store);
    await context.close();
    expect(events).toEqual(['User']);
  });
});
