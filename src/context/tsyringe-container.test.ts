import 'reflect-metadata';
import {
  container,
  delay,
  inject,
  injectable,
  injectAll,
  injectWithTransform,
  Lifecycle,
  scoped,
  singleton,
} from 'tsyringe';
import { start, startChild, tick } from './fixtures/start';
import { AnnotationConfigApplicationContext, Autowired, Bean, Component, Qualifier } from '../index';

class Store {}
@singleton()
class Cache {}
@scoped(Lifecycle.ContainerScoped)
class PerContext {}
@injectable()
class Helper {
  constructor(
    readonly store: Store,
    readonly cache: Cache,
  ) {}
}

describe("tsyringe's own decorators and tokens", () => {
  it('inject beans, and are injected into beans', async () => {
    const KEY = Symbol('key');
    class Upper {
      transform(text: string, suffix: string) {
        return text.toUpperCase() + suffix;
      }
    }
    container.register('url', { useValue: 'db://x' });
    container.register(KEY, { useToken: 'url' });
    container.register('pair', { useFactory: (c) => [c.resolve(Store), c.resolve(Cache)] });
    @Component
    class User {
      @Autowired @Qualifier('pair') pair!: unknown[];
      constructor(
        readonly helper: Helper,
        @inject(KEY) readonly url: string,
        @inject('store') readonly store: unknown,
        @inject('absent', { isOptional: true }) readonly absent: unknown,
        @injectWithTransform('url', Upper, '!') readonly loud: string,
      ) {}
    }
    const context = await start(User, Store);
    const user = context.getBean(User);
    expect(user).toMatchObject({ url: 'db://x', absent: undefined, loud: 'DB://X!' });
    expect(new Set([user.store, user.helper.store, user.pair[0], context.getBean(Store)]).size).toBe(1);
    expect(user.pair[1]).toBe(user.helper.cache);
  });

  it('give each server its own @singleton, and each context its own container-scoped class', async () => {
    const [one, two] = [await start(), await start()];
    const child = await startChild(one);
    expect(child.getBean(Cache)).toBe(one.getBean(Cache));
    expect(new Set([one.getBean(Cache), two.getBean(Cache), container.resolve(Cache)]).size).toBe(3);
    expect(new Set([one, one, child].map((each) => each.getBean(PerContext))).size).toBe(2);
  });

  it("list the parent's beans too with @injectAll", async () => {
    class Root {
      @Bean rootStore(): Store {
        return new Store();
      }
    }
    container.register('word', { useValue: 'a' }).register('word', { useValue: 'b' });
    class User {
      constructor(
        @injectAll(Store) readonly stores: Store[],
        @injectAll('word') readonly words: string[],
      ) {}
    }
    const user = (await startChild(await start(Root), User, Store)).getBean(User);
    expect([user.stores.length, user.words]).toEqual([2, ['a', 'b']]);
  });

  it('have an async factory awaited', async () => {
    container.register('slow', { useFactory: async () => (await tick(), 'ready') });
    class User {
      constructor(@inject('slow') readonly value: string) {}
    }
    expect((await start(User)).getBean(User).value).toBe('ready');
  });

  it('show a cycle as a path, unless it is delayed', async () => {
    @injectable()
    class Ping {
      constructor(@inject('pong') _pong: unknown) {}
    }
    @injectable()
    class Pong {
      constructor(_ping: Ping) {}
    }
    container.register('pong', Pong);
    class User {
      @Autowired ping!: Ping;
    }
    await expect(start(User)).rejects.toThrow('ping -> pong -> ping');

    class Hen {
      constructor(@inject(delay(() => Egg)) readonly egg: { hen: unknown }) {}
    }
    @singleton()
    class Egg {
      constructor(readonly hen: Hen) {}
    }
    const hen = (await start(Hen)).getBean(Hen);
    expect(hen.egg.hen).toBe(hen);
  });

  it('never instantiate an abstract class that nothing provides', async () => {
    abstract class Mailer {}
    @injectable()
    class User {
      constructor(_mailer: Mailer) {}
    }
    await expect(start(User)).rejects.toThrow(/NO_SUCH_BEAN.*Mailer/);
  });

  it('are disposed of in reverse order', async () => {
    const events: string[] = [];
    @singleton()
    class Pool {
      dispose() {
        events.push('pool');
      }
    }
    @injectable()
    class Dao {
      constructor(_pool: Pool) {}
      async dispose() {
        await tick();
        events.push('dao');
      }
    }
    class User {
      @Autowired dao!: Dao;
    }
    await (await start(User)).close();
    expect(events).toEqual(['dao', 'pool']);
  });

  it('yield one bean for a class that is also a component', async () => {
    @singleton()
    class Both {}
    const context = await start(Both);
    expect(context.getOrderedBeans(Both)).toEqual([context.getBean('both')]);
  });

  it('can be replaced for a test', async () => {
    const context = new AnnotationConfigApplicationContext(Helper, Store);
    const standIn = {};
    context.replaceBean(Cache, standIn);
    await context.refresh();
    expect(context.getBean(Helper).cache).toBe(standIn);
  });
});
