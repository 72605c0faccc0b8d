import { EventEmitter } from 'node:events';
import {
  ApplicationContext,
  Autowired,
  Bean,
  Component,
  Configuration,
  Import,
  Lazy,
  Order,
  Primary,
  Qualifier,
  Service,
} from '../index';
import { ids, Plugin, plugin, Shop, Store } from './fixtures/beans';
import { start, startChild, tick } from './fixtures/start';

describe('injection', () => {
  it('fills constructors, fields and setters, and awaits an async setter', async () => {
    class Till {
      @Autowired shop!: Shop;
      @Autowired context!: ApplicationContext;
      store?: Store;
      @Autowired async setStore(store: Store) {
        await tick();
        this.store = store;
      }
    }
    const context = await start(Till, Shop, Store);
    const store = context.getBean(Store);
    expect(context.getBean(Till).shop.store).toBe(store);
    expect(context.getBean(Till).store).toBe(store);
    expect(context.getBean(Till).context).toBe(context);
  });

  it('leaves an optional field, setter or default parameter alone when there is no bean', async () => {
    @Component
    class Till {
      @Autowired({ required: false }) store: Store = new Store('own');
      calls = 0;
      constructor(
        readonly retries: number = 3,
        @Autowired({ required: false }) readonly shop?: Shop,
      ) {}
      @Autowired({ required: false }) setShop(_shop: Shop) {
        this.calls++;
      }
    }
    expect((await start(Till)).getBean(Till)).toEqual({
      store: { label: 'own' },
      calls: 0,
      retries: 3,
      shop: undefined,
    });
  });

  it('injects the constructor that a class inherits, but not that of a Node base class', async () => {
    class Outlet extends Shop {}
    class Bus extends EventEmitter {}
    const context = await start(Outlet, Bus, Store);
    expect(context.getBean(Outlet).store).toBeInstanceOf(Store);
    expect(context.getBean(EventEmitter)).toBeInstanceOf(Bus);
  });

  it('chooses by @Qualifier, then @Primary, then the name of the field', async () => {
    class Stores {
      @Bean(['east', 'orient']) a(): Store {
        return new Store('east');
      }
      @Bean @Qualifier('big') west(): Store {
        return new Store('west');
      }
      @Bean greeting(): string {
        return 'hello';
      }
    }
    class Preferred {
      @Bean @Primary main(): Store {
        return new Store('main');
      }
    }
    class User {
      @Autowired @Qualifier('orient') first!: Store;
      @Autowired @Qualifier('big') second!: Store;
      @Autowired west!: Store;
      @Autowired @Qualifier('greeting') text!: string;
    }
    expect((await start(Stores, User)).getBean(User)).toMatchObject({
      first: { label: 'east' },
      second: { label: 'west' },
      west: { label: 'west' },
      text: 'hello',
    });
    expect((await start(Stores, Preferred, User)).getBean(User).west.label).toBe('main');
  });

  it("sorts a list by order, then as Spring registers, with the parent's beans and without the bean itself", async () => {
    class Imported {
      id() {
        return 'imported';
      }
    }
    @Order(2)
    class Second {
      id() {
        return 'second';
      }
    }
    class Root {
      @Bean inherited(): Plugin {
        return plugin('root');
      }
      @Bean own(): Plugin {
        return plugin('hidden');
      }
    }
    @Import(Imported, Second)
    class Host {
      @Autowired([Plugin]) all!: Plugin[];
      id() {
        return 'host';
      }
    }
    class Others {
      @Bean own(): Plugin {
        return plugin('own');
      }
      @Bean @Order(1) first(): Plugin {
        return plugin('first');
      }
      @Bean third(): Plugin {
        return Object.assign(plugin('third'), { getOrder: () => 3 });
      }
    }
    const context = await startChild(await start(Root), Host, Others);
    expect(ids(context.getBean(Host).all)).toEqual(['first', 'second', 'third', 'imported', 'own', 'root']);
    expect(ids(context.getOrderedBeans(Plugin, { ancestors: false }))).toEqual([
      'first',
      'second',
      'third',
      'host',
      'imported',
      'own',
    ]);
  });

  it('finds a bean by an abstract class that it only implements, once it says so', async () => {
    abstract class Mailer {
      abstract send(): void;
    }
    @Component
    class Silent implements Mailer {
      send() {}
    }
    @Service({ type: Mailer })
    class Declared implements Mailer {
      send() {}
    }
    @Component
    class User {
      constructor(readonly mailer: Mailer) {}
    }
    await expect(start(User, Silent)).rejects.toThrow(
      /NO_SUCH_BEAN: User, constructor parameter 1 needs a bean of type Mailer.*@Component\(\{ type: Mailer \}\)/,
    );
    expect((await start(User, Declared)).getBean(User).mailer).toBeInstanceOf(Declared);
  });

  it('lets singletons hold each other in fields, or through @Lazy', async () => {
    class Left {
      @Autowired(() => Right) right: unknown;
    }
    class Right {
      @Autowired left!: Left;
    }
    class Hen {
      constructor(@Lazy @Autowired(() => Egg) readonly egg: { hen: unknown }) {}
    }
    @Component
    class Egg {
      constructor(readonly hen: Hen) {}
    }
    const context = await start(Left, Right, Hen, Egg);
    expect(context.getBean(Right).left.right).toBe(context.getBean(Right));
    expect(context.getBean(Hen).egg.hen).toBe(context.getBean(Hen));
  });
});

describe('bad configuration', () => {
  it('names the candidates of an ambiguous bean', async () => {
    class Config {
      @Bean a(): Store {
        return new Store();
      }
      @Bean async b() {
        return new Store();
      }
    }
    await expect(start(Shop, Config)).rejects.toThrow(/AMBIGUOUS_BEAN: Shop.*"a" \(Config\.a\(\)\), "b".*@Primary/);
  });

  it('names both beans that share a name, but lets imported classes share theirs', async () => {
    @Configuration
    class Config {
      @Bean('store') other(): Store {
        return new Store();
      }
    }
    await expect(start(Store, Config)).rejects.toThrow(/DUPLICATE_BEAN_NAME.*class Store and Config\.other\(\)/);
    @Import(Store, Config)
    class App {}
    expect((await start(App)).getBeanDefinitionNames()).toEqual(['app', 'store#2', 'config', 'store']);
  });

  it('shows a cycle as a path', async () => {
    class A {
      constructor(@Autowired(() => C) _c: unknown) {}
    }
    @Component
    class B {
      constructor(_a: A) {}
    }
    @Component
    class C {
      constructor(_b: B) {}
    }
    await expect(start(A, B, C)).rejects.toThrow(/DEPENDENCY_CYCLE.*a -> c -> b -> a/);
  });

  it('shows a cycle between async methods rather than hang', async () => {
    class Config {
      @Bean async a(): Promise<unknown> {
        await tick();
        return this.b();
      }
      @Bean async b(): Promise<unknown> {
        await tick();
        return this.a();
      }
    }
    await expect(start(Config)).rejects.toThrow(/DEPENDENCY_CYCLE.*a -> a/);
  });

  it('refuses a bean from a configuration that is still being injected', async () => {
    class Config {
      @Autowired shop!: Shop;
      @Bean store(): Store {
        return new Store();
      }
    }
    await expect(start(Config, Shop)).rejects.toThrow(/config -> shop -> store -> config/);
  });

  it('says what to write where a type left no trace', async () => {
    class Bare {
      constructor(readonly store: Store) {}
    }
    class Listed {
      @Autowired all!: Store[];
    }
    await expect(start(Bare)).rejects.toThrow(
      /UNKNOWN_DEPENDENCY_TYPE: Bare, constructor parameter 1.*@Autowired\(TheClass\)/,
    );
    await expect(start(Listed)).rejects.toThrow(/Listed\.all is an array.*@Autowired\(\[TheClass\]\)/);
  });

  it('points to an import cycle where a class is undefined', async () => {
    @Import(undefined as never)
    class Config {}
    await expect(start(Config)).rejects.toThrow(/NOT_A_CLASS: @Import on Config.*\(\) => TheClass/);
  });

  it('names the bean whose own code failed, and keeps the cause', async () => {
    const cause = new Error('no database');
    class Config {
      @Bean async pool() {
        throw cause;
      }
    }
    await expect(start(Config)).rejects.toMatchObject({ cause, message: expect.stringMatching(/"pool".*no database/) });
  });
});
