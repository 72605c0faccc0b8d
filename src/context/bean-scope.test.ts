import {
  AnnotationConfigApplicationContext,
  Autowired,
  Bean,
  type BeanScope,
  PostConstruct,
  PreDestroy,
  Scope,
} from '../index';
import type { Class } from '../core/classes';
import { start } from './fixtures/start';

class VisitScope implements BeanScope {
  visit?: Map<string, unknown>;
  callbacks: (() => unknown)[] = [];
  activate = jest.fn();
  get(name: string, create: () => unknown) {
    if (!this.visit) throw new Error('no visit');
    if (!this.visit.has(name)) this.visit.set(name, create());
    return this.visit.get(name);
  }
  registerDestructionCallback(_name: string, callback: () => unknown) {
    this.callbacks.push(callback);
  }
}

async function startWithScope(...classes: Class[]) {
  const context = new AnnotationConfigApplicationContext(...classes);
  const scope = new VisitScope();
  context.registerScope('visit', scope);
  await context.refresh();
  return { context, scope };
}

@Scope('visit')
class Cart {
  #count = 0;
  note = '';
  add() {
    return ++this.#count;
  }
  @PreDestroy empty() {
    this.note = 'emptied';
  }
}

describe('a bean of a custom scope', () => {
  it('reaches a singleton as a proxy for the current one', async () => {
    class Shop {
      @Autowired cart!: Cart;
    }
    const { context, scope } = await startWithScope(Shop, Cart);
    const { cart } = context.getBean(Shop);
    const [first, second] = [new Map(), new Map()];
    const addIn = (visit: Map<string, unknown>) => ((scope.visit = visit), cart.add());
    expect(cart).toBeInstanceOf(Cart);
    expect([addIn(first), addIn(second), addIn(first)]).toEqual([1, 1, 2]);
    cart.note = 'gift';
    expect([JSON.stringify(cart), second.get('cart').note]).toEqual(['{"note":"gift"}', '']);
    expect(context.getBean(Cart)).toBe(first.get('cart'));
    scope.callbacks[0]!();
    expect(cart.note).toBe('emptied');
  });

  it('is a proxy in lists, and when a @Bean method calls for it', async () => {
    class Config {
      @Bean holder() {
        return { cart: this.cart() };
      }
      @Bean @Scope('visit') cart(): Cart {
        return new Cart();
      }
    }
    const { context, scope } = await startWithScope(Config);
    const [listed] = context.getOrderedBeans(Cart);
    scope.visit = new Map();
    expect([context.getBean<{ cart: Cart }>('holder').cart.add(), listed!.add()]).toEqual([1, 2]);
  });

  it('is what activates the scope', async () => {
    expect((await startWithScope()).scope.activate).toHaveBeenCalledTimes(0);
    expect((await startWithScope(Cart)).scope.activate).toHaveBeenCalledTimes(1);
  });

  it('stops the start if the scope is unknown, a dependency is missing or it is async', async () => {
    @Scope('visit')
    class Needy {
      @Autowired date!: Date;
    }
    @Scope('visit')
    class Slow {
      @PostConstruct async load() {}
    }
    await expect(start(Cart)).rejects.toThrow(/UNKNOWN_SCOPE.*"cart".*"visit"/);
    await expect(startWithScope(Needy)).rejects.toThrow(/Needy\.date needs a bean of type Date/);
    await expect(startWithScope(Slow)).rejects.toThrow(/ASYNC_BEAN.*"slow"/);
  });
});

describe('a prototype', () => {
  it('is new for each use', async () => {
    @Scope('prototype')
    class Draft {}
    const context = await start(Draft);
    expect(context.getBean(Draft)).not.toBe(context.getBean(Draft));
    expect(context.isSingleton('draft')).toBe(false);
  });

  it('is checked for cycles at start-up', async () => {
    @Scope('prototype')
    class Ping {
      @Autowired(() => Pong) pong: unknown;
    }
    @Scope('prototype')
    class Pong {
      @Autowired ping!: Ping;
    }
    await expect(start(Ping, Pong)).rejects.toThrow('ping -> pong -> ping');
  });
});
