import { setImmediate as nextTurn } from 'node:timers/promises';
import { contextOf, namingViews, saying, showing } from '../dispatcher/fixtures/application';
import {
  AbstractAnnotationConfigDispatcherServletInitializer,
  AnnotationConfigWebApplicationContext,
  Bean,
  Configuration,
  ContextLoaderListener,
  DispatcherServlet,
  EnableWebMvc,
  GetMapping,
  Order,
  PreDestroy,
  RequestContextUtils,
  RestController,
  Service,
  WebApplicationContextUtils,
} from '../index';
import { serve } from '../test-support/serve';

let events;
beforeEach(() => void (events = []));

@Service
class Counter {
  count = 0;

  @PreDestroy
  stop() {
    events.push('counter stopped');
  }
}

@RestController
class Counting {
  constructor(private readonly counter: Counter) {}

  @GetMapping('/count')
  next() {
    return ++this.counter.count;
  }

  @PreDestroy
  stop() {
    events.push('controller stopped');
  }
}

@Configuration
@EnableWebMvc
class Web {}

/** A root context, and a dispatcher on `/name/*` for each of the others. */
function family(root, children) {
  return {
    onStartup(servletContext) {
      servletContext.addListener(new ContextLoaderListener(root));
      for (const [name, context] of Object.entries(children))
        servletContext.addServlet(name, new DispatcherServlet(context)).addMapping(`/${name}/*`);
    },
  };
}

const textsOf = async (app, ...paths) => {
  const texts = [];
  for (const path of paths)
    texts.push(await app.get(path).then((reply) => (reply.status === 200 ? reply.text : reply.status)));
  return texts;
};

describe('a root context', () => {
  it('is shared by its dispatchers, and closed after them', async () => {
    const app = await serve(
      family(contextOf({}, Counter), { a: contextOf({}, Web, Counting), b: contextOf({}, Counting) }),
    );
    expect(await textsOf(app, '/a/count', '/b/count')).toEqual(['1', '2']);
    await app.close();
    expect(events).toEqual(['controller stopped', 'controller stopped', 'counter stopped']);
  });

  it("does not let dispatchers see each other's beans", async () => {
    const sees = () =>
      saying((request) => String(RequestContextUtils.findWebApplicationContext(request).containsBean('/own')));
    const a = contextOf({ '/own': saying('a'), '/sees': sees() });
    const app = await serve(family(contextOf({}), { a, b: contextOf({ '/sees': sees() }) }));
    expect(await textsOf(app, '/a/own', '/b/own', '/a/sees', '/b/sees')).toEqual(['a', 404, 'true', 'false']);
    const root = WebApplicationContextUtils.getRequiredWebApplicationContext(app.server.servletContext);
    expect(root.containsBean('/own')).toBe(false);
  });

  it('lends its strategies and configurers, but not its handlers', async () => {
    const configurer = { addViewControllers: (registry) => void registry.addViewController('/about') };
    const root = contextOf({ views: namingViews('root'), configurer, '/lent': saying('') }, Counter, Counting);
    const app = await serve(family(root, { a: contextOf({ '/page': showing('page') }, Web) }));
    expect(await textsOf(app, '/a/page', '/a/about', '/a/count', '/a/lent')).toEqual([
      'root page',
      'root about',
      404,
      404,
    ]);
  });

  it('may have an @EnableWebMvc that a dispatcher with no beans uses, and that its own hides', async () => {
    const app = await serve(family(contextOf({}, Web, Counter, Counting), { a: contextOf({}), b: contextOf({}, Web) }));
    expect(await textsOf(app, '/a/count', '/b/count')).toEqual(['1', 404]);
  });

  it('cannot be there twice', async () => {
    const start = serve([family(contextOf({}), {}), family(contextOf({}), {})]);
    await expect(start).rejects.toThrow('WEBMVC_DUPLICATE_ROOT_CONTEXT');
  });
});

describe('a refresh that is not awaited', () => {
  function forgetful(factory, afterwards = () => {}) {
    return {
      onStartup(servletContext) {
        const context = new AnnotationConfigWebApplicationContext();
        context.setServletContext(servletContext);
        context.registerBean('/slow', factory);
        void context.refresh();
        servletContext.addServlet('app', new DispatcherServlet(context)).addMapping('/');
        return afterwards();
      },
    };
  }

  it('ends before the first request', async () => {
    const app = await serve(forgetful(() => nextTurn(saying('ready'))));
    expect((await app.get('/slow')).text).toBe('ready');
  });

  it('stops the start if it fails, even long before the dispatcher starts', async () => {
    const start = serve(
      forgetful(
        () => Promise.reject(new Error('no database')),
        () => nextTurn().then(() => nextTurn()),
      ),
    );
    await expect(start).rejects.toThrow('no database');
  });
});

describe('AbstractAnnotationConfigDispatcherServletInitializer', () => {
  class Plain extends AbstractAnnotationConfigDispatcherServletInitializer {
    getRootConfigClasses() {
      return [Counter];
    }
    getServletConfigClasses() {
      return [Web, Counting];
    }
    getServletMappings() {
      return ['/a/*', '/b/*'];
    }
  }

  it('sets up a root context and a dispatcher', async () => {
    const app = await serve(Plain);
    expect(await textsOf(app, '/a/count', '/b/count', '/count')).toEqual(['1', '2', 404]);
    expect(app.server.servletContext.getServletRegistration('dispatcher').getLoadOnStartup()).toBe(1);
  });

  it('needs no root context', async () => {
    class Rootless extends Plain {
      getRootConfigClasses = () => null;
      getServletConfigClasses = () => [Counter, Counting];
    }
    const app = await serve(new Rootless());
    expect(await textsOf(app, '/a/count')).toEqual(['1']);
    expect(WebApplicationContextUtils.getWebApplicationContext(app.server.servletContext)).toBeUndefined();
  });

  it('puts its filters, in order, before the dispatcher alone', async () => {
    const noting = (name) => ({
      doFilter(request, response, chain) {
        events.push(name);
        return chain.doFilter(request, response);
      },
    });
    class Filtered extends Plain {
      getServletName = () => 'shop';
      getServletFilters = () => [noting('first'), noting('second')];
      customizeRegistration = (registration) => registration.addMapping('/c/*');
    }
    expect(await textsOf(await serve(Filtered), '/c/count', '/elsewhere')).toEqual(['1', 404]);
    expect(events).toEqual(['first', 'second']);
  });

  it('runs context initializers by order, before each refresh', async () => {
    const noting = (name, order) => ({
      getOrder: () => order,
      async initialize(context) {
        await nextTurn();
        events.push(`${name} ${context.getParent() ? 'child' : 'root'}`);
        context.registerBean(`/${name}`, () => saying(name));
      },
    });
    class Initialized extends Plain {
      getRootApplicationContextInitializers = () => [noting('top', 0)];
      getServletApplicationContextInitializers = () => [noting('late', 2), noting('early', 1)];
    }
    expect(await textsOf(await serve(Initialized), '/a/late')).toEqual(['late']);
    expect(events).toEqual(['top root', 'early child', 'late child']);
  });
});

describe('initializers', () => {
  it('run by order, each after the last has finished', async () => {
    @Order(1)
    class Early {
      async onStartup() {
        events.push(await nextTurn('early'));
      }
    }
    await serve([{ onStartup: () => void events.push('late') }, Early]);
    expect(events).toEqual(['early', 'late']);
  });

  it('that fail leave no bean alive', async () => {
    const start = serve({
      async onStartup(servletContext) {
        const context = contextOf({}, Counter);
        context.setServletContext(servletContext);
        await context.refresh();
        throw new Error('boom');
      },
    });
    await expect(start).rejects.toThrow('boom');
    expect(events).toEqual(['counter stopped']);
  });
});

describe('two servers of the same classes', () => {
  it('share no bean, route or attribute, and outlive each other', async () => {
    @Configuration
    class Extra {
      @Bean('/extra')
      extra() {
        return saying('extra');
      }
    }
    const [one, two] = await Promise.all([serve([Web, Counter, Counting, Extra]), serve([Web, Counter, Counting])]);
    one.server.servletContext.setAttribute('a', 1);
    expect(await textsOf(one, '/count', '/count', '/extra')).toEqual(['1', '2', 'extra']);
    await one.close();
    expect(await textsOf(two, '/count', '/extra')).toEqual(['1', 404]);
    expect(two.server.servletContext.getAttribute('a')).toBeUndefined();
  });
});
