import { ids, Plugin, plugin, Shop, Store } from './fixtures/beans';
import { recordingLogger, start, tick } from './fixtures/start';
import { AnnotationConfigApplicationContext, Autowired, Bean, Import, Lazy, PostConstruct } from '../index';

describe('@Bean methods', () => {
  it('give the singleton when they call each other, inherited and overridden ones too', async () => {
    class Base {
      #label = 'base';
      @Bean shop(): Shop {
        return new Shop(this.store());
      }
      @Bean store(): Store {
        return new Store(this.#label);
      }
    }
    class Sub extends Base {
      override store(): Store {
        return new Store(`${super.store().label}+sub`);
      }
      @Bean static answer(store: Store): string {
        return store.label;
      }
    }
    const context = await start(Sub);
    expect(context.getBean(Shop).store).toBe(context.getBean(Store));
    expect(context.getBean('answer')).toBe('base+sub');
  });

  it('share one async bean between concurrent calls', async () => {
    let made = 0;
    class Config {
      @Bean async both() {
        await tick();
        return Promise.all([this.one(), this.two()]);
      }
      @Bean async one() {
        await tick();
        return [await this.store()];
      }
      @Bean async two() {
        await tick();
        return [await this.store()];
      }
      @Bean async store() {
        await tick();
        await tick();
        return new Store(`${++made}`);
      }
    }
    expect((await start(Config)).getBean('both')).toEqual([[{ label: '1' }], [{ label: '1' }]]);
  });

  it('can call one whose bean initialises asynchronously, and are initialised after it', async () => {
    class Pool {
      isOpen = false;
      @PostConstruct async open() {
        await tick();
        this.isOpen = true;
      }
    }
    class Dao {
      sawOpen = false;
      constructor(readonly pool: Pool) {}
      @PostConstruct check() {
        this.sawOpen = this.pool.isOpen;
      }
    }
    class Config {
      @Bean dao(): Dao {
        return new Dao(this.pool());
      }
      @Bean pool(): Pool {
        return new Pool();
      }
    }
    expect((await start(Config)).getBean(Dao).sawOpen).toBe(true);
  });

  it('can be injected into their own configuration, whichever is needed first', async () => {
    class Config {
      @Autowired own!: Store;
      @Bean store(): Store {
        return new Store();
      }
    }
    const context = await start(Shop, Config);
    expect(context.getBean(Config).own).toBe(context.getBean(Shop).store);
  });

  it('override those of a class that they import', async () => {
    class Defaults {
      @Bean store(): Store {
        return new Store();
      }
    }
    @Import([Defaults])
    class Config {
      @Bean store(): Store {
        return new Store('mine');
      }
    }
    expect((await start(Config)).getBean(Store).label).toBe('mine');
  });

  it('may return nothing, and are then in no list', async () => {
    class Config {
      @Bean none(): Plugin | undefined {
        return undefined;
      }
    }
    const context = await start(Config);
    expect([context.getBean('none'), context.getOrderedBeans(Plugin)]).toEqual([undefined, []]);
  });
});

describe('a @Bean with no telling return type', () => {
  it('is found by its value, in any order of declaration', async () => {
    class Report {
      constructor(readonly shop: Shop) {}
    }
    class Config {
      @Bean async printer(report: Report) {
        return { report };
      }
      @Bean async report(shop: Shop) {
        return new Report(shop);
      }
      @Bean async store() {
        await tick();
        return new Store('async');
      }
    }
    const context = await start(Shop, Config);
    expect(context.getBean(Report).shop.store.label).toBe('async');
    expect(context.getType('store')).toBe(Store);
  });

  it('reaches a configuration that collects its kind, before that makes beans of its own', async () => {
    class Support {
      protected plugins: Plugin[] = [];
      @Bean typed(): Store {
        return new Store(ids(this.plugins).join());
      }
      @Bean untyped() {
        return ids(this.plugins);
      }
    }
    class Delegating extends Support {
      @Autowired({ required: false }) setPlugins(@Autowired([Plugin]) all: Plugin[]) {
        this.plugins = all;
      }
    }
    class Clock {}
    @Import(Delegating)
    class App {
      @Autowired clock!: Clock;
      id() {
        return 'app';
      }
      @Bean literal(_clock: Clock, @Autowired([Shop]) _shops: Shop[]) {
        return plugin('literal');
      }
    }
    class Infrastructure {
      @Bean async clock() {
        return new Clock();
      }
    }
    const context = await start(App, Infrastructure);
    expect(context.getBean('untyped')).toEqual(['app', 'literal']);
    expect(context.getBean(Store).label).toBe('app,literal');
  });

  it('is created despite @Lazy only if a bean would be missing otherwise', async () => {
    const made: string[] = [];
    class Config {
      @Bean @Lazy store() {
        made.push('store');
        return new Store();
      }
    }
    await start(Config);
    expect(made).toEqual([]);
    expect((await start(Shop, Config)).getBean(Shop).store).toBeInstanceOf(Store);
  });

  it('stops the start rather than be left out of a list', async () => {
    class Host {
      @Autowired([Plugin]) all!: Plugin[];
    }
    class Config {
      @Bean late(_host: Host) {
        return plugin('late');
      }
    }
    await expect(start(Host, Config)).rejects.toThrow(/KNOWN_TOO_LATE: The bean "late".*Host\.all.*\{ type: Plugin \}/);
  });

  it('has a warning as its counterpart for a class that meets a contract with fields', async () => {
    class Host {
      @Autowired([Plugin]) all!: Plugin[];
    }
    class Arrow {
      id = () => 'arrow';
    }
    const context = new AnnotationConfigApplicationContext(Host, Arrow);
    const logger = recordingLogger();
    context.setLogger(logger);
    await context.refresh();
    expect(logger.messages).toEqual([expect.stringMatching(/"arrow".*Host\.all/)]);
  });
});
