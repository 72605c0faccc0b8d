import 'reflect-metadata';
import { setTimeout } from 'node:timers/promises';
import { singleton } from 'tsyringe';
import { Client } from 'undici';
import { defineAnnotation } from '../../core/annotation';
import { LocaleContextHolder } from '../../i18n/locale-context-holder';
import {
  AnnotationConfigWebApplicationContext,
  ApplicationContext,
  Autowired,
  Bean,
  Component,
  Configuration,
  Field,
  HttpServletRequest,
  HttpSession,
  Locale,
  PreDestroy,
  Qualifier,
  RequestContextHolder,
  RequestContextListener,
  RequestScope,
  Scope,
  SessionScope,
} from '../../index';
import { DispatcherAttribute } from '../../spi/request-context-utils';
import { until } from '../../test-support/serve';
import { browser, remoteStore, site, STORES } from '../session/fixtures/site';

/** Each call declares the classes anew, as another process would. */
async function startShop(store) {
  const destroyed = [];
  const Mapped = defineAnnotation('Mapped');

  class Line {
    @Field() sku: string;
  }

  @singleton()
  class Clock {
    now = () => 12;
  }

  @Component
  class Prices {
    of = (_line) => 3;
  }

  @RequestScope
  class Trace {
    id = undefined;
    @PreDestroy end() {
      destroyed.push(`trace ${this.id}`);
    }
  }

  @SessionScope
  class Wallet {
    spent = 0;
  }

  class Counter {
    count = 0;
  }

  @Configuration
  class Counters {
    @Bean @Scope('request') requestCounter(): Counter {
      return new Counter();
    }
    @Bean @Scope('request') otherCounter(): Counter {
      return new Counter();
    }
  }

  @SessionScope
  class Cart {
    lines = [];
    @Autowired @Qualifier('otherCounter') counter: Counter;
    constructor(
      readonly prices: Prices,
      readonly wallet: Wallet,
      readonly trace: Trace,
      readonly clock: Clock,
      readonly context: ApplicationContext,
      readonly request: HttpServletRequest,
    ) {}
    add(line) {
      this.lines.push(line);
      this.wallet.spent += this.prices.of(line);
      this.counter.count++;
    }
    @PreDestroy end() {
      destroyed.push(`cart of ${this.lines.length}`);
    }
  }

  @Component
  class Shop {
    constructor(
      readonly cart: Cart,
      readonly trace: Trace,
      readonly session: HttpSession,
    ) {}
    @Mapped add(line: Line) {
      this.cart.add(line);
    }
  }

  const context = new AnnotationConfigWebApplicationContext(Prices, Trace, Wallet, Counters, Cart, Shop);
  context.registerBean('sessionStore', store);
  const shop = () => context.getBean(Shop);
  const routes = {
    '/add': () => {
      shop().add(new Line());
      const { lines, prices, clock, request } = shop().cart;
      expect(lines.every((line) => line instanceof Line)).toBe(true);
      expect(prices).toBe(context.getBean(Prices));
      expect(shop().cart.context).toBe(context);
      expect([clock.now(), request.getPathInfo(), context.getBean('otherCounter').count]).toEqual([12, '/add', 1]);
      return [lines.length, context.getBean(Wallet).spent];
    },
    '/logout': () => shop().session.invalidate(),
    '/trace': async (request) => {
      const before = shop().trace.id;
      shop().trace.id = request.getParameter('id');
      await request.readBytes();
      await setTimeout(Number(request.getParameter('id')) % 5);
      return [before ?? null, shop().trace.id];
    },
    '/events': (request) => {
      shop().trace.id = request.getParameter('id');
      return new Promise((resolve) =>
        request
          .getInputStream()
          .on('end', () => resolve([null, shop().trace.id]))
          .resume(),
      );
    },
  };
  const app = await site(routes, (servletContext) => {
    context.setServletContext(servletContext);
    return context.refresh();
  });
  return { app, shop, destroyed };
}

describe.each(STORES)('a session-scoped bean %s', (_where, newStore) => {
  it('belongs to one client, keeps its state and its collaborators, and is destroyed with the session', async () => {
    const { app, destroyed } = await startShop(newStore());
    const [ann, bo] = [browser(app), browser(app)];
    const replies = [await ann.get('/add'), await bo.get('/add'), await ann.get('/add'), await ann.get('/add')];
    expect(app.logs).toEqual([]);
    expect(replies.map((reply) => reply.text)).toEqual(['[1,3]', '[1,3]', '[2,6]', '[3,9]']);
    await ann.get('/logout');
    expect(destroyed.filter((what) => what.startsWith('cart'))).toEqual(['cart of 3']);
    expect(await ann.json('/add')).toEqual([1, 3]);
  });
});

it("a session-scoped bean comes back in another server, with that server's classes and beans", async () => {
  const store = remoteStore();
  const [first, second] = [await startShop(store), await startShop(store)];
  const ann = browser(first.app);
  await ann.get('/add');
  expect([await ann.json('/add', second.app), await ann.json('/add')]).toEqual([
    [2, 6],
    [3, 9],
  ]);
  expect(store.calls[0].args[1].attributes.get('scopedTarget.cart')).toContain('"prices":["bean","prices"]');
});

it('session-scoped beans in memory are destroyed when the server stops', async () => {
  const { app, destroyed } = await startShop(STORES[0][1]());
  await app.get('/add');
  await app.close();
  expect(destroyed).toContain('cart of 1');
});

describe('a request-scoped bean', () => {
  it.each(['/trace', '/events'])('is never that of another request, on shared connections, at %s', async (path) => {
    const { app, destroyed } = await startShop(remoteStore());
    const clients = [1, 2, 3].map(() => new Client(app.origin, { pipelining: 4 }));
    const ids = Array.from({ length: 45 }, (_, id) => String(id));
    const send = async (id) => {
      const options = {
        method: 'PUT',
        path: `${path}?id=${id}`,
        body: 'x'.repeat(70_000),
        idempotent: true,
        blocking: false,
      };
      return (await clients[Number(id) % 3].request(options)).body.json();
    };
    expect(await Promise.all(ids.map(send))).toEqual(ids.map((id) => [null, id]));
    await Promise.all(clients.map((client) => client.close()));
    await until(() => destroyed.length === ids.length);
    expect(destroyed.sort()).toEqual(ids.map((id) => `trace ${id}`).sort());
  });

  it('says so when it is used outside a request', async () => {
    const { shop } = await startShop(remoteStore());
    expect(() => shop().trace.id).toThrow('The request-scoped bean "trace" was used outside a request');
  });
});

describe('the holders', () => {
  const routes = {
    '/uri': () => RequestContextHolder.currentRequestAttributes().getRequest().getRequestURI(),
    '/locale': async (request) => {
      const seen = [LocaleContextHolder.getLocale()];
      request.setAttribute(DispatcherAttribute.LOCALE_RESOLVER, { resolveLocale: () => new Locale('zh') });
      seen.push(await setTimeout(1).then(() => LocaleContextHolder.getLocale()));
      LocaleContextHolder.setLocale(new Locale('fr'));
      return [...seen, LocaleContextHolder.getLocale()].join();
    },
  };
  const listen = (context) => context.addListener(RequestContextListener);

  it("give the request, and the resolver's locale before the client's", async () => {
    const app = await site(routes, listen);
    expect((await app.get('/uri')).json()).toBe('/uri');
    expect((await app.get('/locale', { 'accept-language': 'de' })).json()).toBe('de,zh,fr');
    expect([RequestContextHolder.getRequestAttributes(), String(LocaleContextHolder.getLocale())]).toEqual([
      undefined,
      'en',
    ]);
  });

  it('say how to turn them on in a server that has not, whatever another has done', async () => {
    await (await site(routes, listen)).get('/uri');
    const app = await site(routes);
    for (const path of ['/uri', '/locale']) expect((await app.get(path)).status).toBe(500);
    expect(app.logs.map(({ err }) => err.message)).toEqual(
      Array(2).fill(expect.stringContaining('RequestContextListener')),
    );
  });

  it('give nothing to work that outlives its request', async () => {
    let later;
    const linger = () =>
      void (later = setTimeout(1)
        .then(() => RequestContextHolder.currentRequestAttributes())
        .catch(String));
    await (await site({ '/': linger }, listen)).get('/');
    expect(await later).toContain('after its request had ended');
  });
});
