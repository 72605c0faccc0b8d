import {
  Bean,
  Configuration,
  Controller,
  CookieLocaleResolver,
  DispatcherServlet,
  ExceptionHandler,
  GetMapping,
  HandlerExecutionChain,
  HandlerMapping,
  HttpServlet,
  ModelAndView,
  RequestContextUtils,
  ResponseBody,
  RouterFunction,
  RouterFunctions,
  ServerResponse,
  SimpleUrlHandlerMapping,
} from '../index';
import { serve } from '../test-support/serve';
import { dispatch, logged, namingViews, saying, showing, throwing } from './fixtures/application';

const first = (strategy) => ({ ...strategy, getOrder: () => 0 });

describe('a dispatcher without @EnableWebMvc', () => {
  @Controller
  class Books {
    @GetMapping(['/books', '/both'])
    @ResponseBody
    list() {
      return ['Emma'];
    }

    @GetMapping('/broken')
    broken() {
      throw new RangeError('far');
    }

    @ExceptionHandler(RangeError)
    @ResponseBody
    recover() {
      return 'recovered';
    }
  }

  class Legacy extends HttpServlet {
    doGet(_request, response) {
      response.write('servlet');
    }
  }

  @Configuration
  class Config {
    @Bean
    routes(): RouterFunction {
      return RouterFunctions.route()
        .GET('/routed', () => ServerResponse.ok().body('function'))
        .build();
    }
  }

  let app;
  beforeAll(async () => {
    const beans = {
      '/both': saying('bean'),
      '/servlet': new Legacy(),
      '/view': showing('/servlet'),
      '/redirect': showing('redirect:/books'),
      '/locale': saying((request) => String(RequestContextUtils.getLocale(request))),
      '/theme': saying((request) => RequestContextUtils.getThemeResolver(request).resolveThemeName(request)),
    };
    app = await dispatch(beans, undefined, Config, Books);
  });

  it.each([
    ['annotated controllers', '/books', '["Emma"]'],
    ['bean names, ahead of annotations', '/both', 'bean'],
    ['router functions', '/routed', 'function'],
    ['servlets as handlers', '/servlet', 'servlet'],
    ['views that forward', '/view', 'servlet'],
    ['exception handlers', '/broken', 'recovered'],
    ["the client's language", '/locale', 'de-CH'],
    ['a fixed theme', '/theme', 'theme'],
  ])('has %s', async (_what, path, text) => {
    expect((await app.get(path, { 'accept-language': 'de-CH' })).text).toBe(text);
  });

  it('redirects, and answers 404 and 405', async () => {
    expect((await app.get('/redirect')).headers.location).toBe('/books');
    expect((await app.get('/nothing')).json()).toMatchObject({
      status: 404,
      detail: 'Nothing is mapped to GET /nothing.',
    });
    expect((await app.request('PUT', '/books')).status).toBe(405);
  });

  it('allows every method in OPTIONS unless the handler knows better', async () => {
    expect((await app.request('OPTIONS', '/locale')).headers.allow).toContain('PATCH');
    expect((await app.request('OPTIONS', '/books')).headers.allow).not.toContain('PATCH');
  });
});

describe('strategies', () => {
  it('replace the whole list of defaults of their kind', async () => {
    const app = await dispatch({ '/named': saying('a'), urls: new SimpleUrlHandlerMapping({ '/mapped': '/named' }) });
    expect([(await app.get('/mapped')).status, (await app.get('/named')).status]).toEqual([200, 404]);
  });

  const mapping = (text) => ({ getHandler: () => new HandlerExecutionChain(saying(text)) });
  const adapter = (text) => ({ supports: () => true, handle: (_request, response) => response.write(text) });
  const resolver = (text) => ({
    resolveException(_request, response) {
      response.write(text);
      return new ModelAndView();
    },
  });

  describe.each([
    ['handlerMapping', 'setDetectAllHandlerMappings', mapping, {}, 404],
    ['handlerAdapter', 'setDetectAllHandlerAdapters', adapter, { '/': saying('default') }, 200],
    [
      'handlerExceptionResolver',
      'setDetectAllHandlerExceptionResolvers',
      resolver,
      { '/': throwing(new Error()) },
      500,
    ],
    ['viewResolver', 'setDetectAllViewResolvers', namingViews, { '/': showing('redirect:/a') }, 302],
  ])('of the kind %s', (name, setter, make, handlers, statusByDefault) => {
    const turnOff = ({ dispatcher }) => dispatcher[setter](false);

    it('are found by type, and asked by order', async () => {
      const app = await dispatch({ ...handlers, [name]: make('named'), other: first(make('ordered')) });
      expect((await app.get('/')).text).toMatch(/^ordered/);
    });

    it(`are found by name only after ${setter}(false)`, async () => {
      const app = await dispatch({ ...handlers, [name]: make('named'), other: first(make('ordered')) }, turnOff);
      expect((await app.get('/')).text).toMatch(/^named/);
    });

    it('are the defaults if no bean has that name', async () => {
      const reply = await (await dispatch({ ...handlers, other: make('ordered') }, turnOff)).get('/');
      expect([reply.status, reply.text.includes('ordered')]).toEqual([statusByDefault, false]);
    });
  });

  it('of which there is one are shared with handlers', async () => {
    const beans = {
      themeResolver: { resolveThemeName: async () => 'dark' },
      themeSource: { getTheme: (name) => ({ getName: () => name }) },
      '/': {
        handleRequest: async (request, response) =>
          response.write((await RequestContextUtils.getTheme(request)).getName()),
      },
    };
    expect((await (await dispatch(beans)).get('/')).text).toBe('dark');
  });

  it('that are found by name get a warning under any other', async () => {
    const misnamed = await dispatch({ cookieLocales: new CookieLocaleResolver() });
    expect(logged(misnamed, 'warn')).toEqual([expect.stringMatching(/"cookieLocales" is not used.*"localeResolver"/)]);
    expect(logged(await dispatch({ localeResolver: new CookieLocaleResolver() }), 'warn')).toEqual([]);
  });

  it('stop the start if a well-known name holds something else', async () => {
    await expect(dispatch({ localeResolver: {} })).rejects.toThrow(/WEBMVC_BEAN_OF_WRONG_TYPE.*localeResolver/);
  });
});

describe('a request without a handler', () => {
  const beans = () => ({ errors: { resolveException: () => new ModelAndView('lost') }, views: namingViews() });
  const parameter = (value) => (parts) => parts.registration.setInitParameter('throwExceptionIfNoHandlerFound', value);

  it('goes to the exception resolvers', async () => {
    expect((await (await dispatch(beans())).get('/a')).text).toBe('view lost');
  });

  it.each([
    ['the setter', ({ dispatcher }) => dispatcher.setThrowExceptionIfNoHandlerFound(false)],
    ['an init parameter', parameter('false')],
  ])('is a plain 404 once %s says so', async (_how, adjust) => {
    expect((await (await dispatch(beans(), adjust)).get('/a')).status).toBe(404);
  });

  it('is not left to a switch that is neither true nor false', async () => {
    await expect(dispatch({}, parameter('flase'))).rejects.toThrow(/WEBMVC_BAD_OPTION.*"flase"/);
  });
});

describe('an include', () => {
  const beans = () => ({
    '/outer': {
      async handleRequest(request, response) {
        request.setAttribute('changed', 'outer');
        await request.getRequestDispatcher('/inner').include(request, response);
        const names = ['changed', 'added', HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE];
        response.write(names.map((name) => request.getAttribute(name)).join());
      },
    },
    '/inner': {
      async handleRequest(request, response) {
        await Promise.resolve();
        request.setAttribute('changed', 'inner');
        request.setAttribute('added', 'inner');
        response.write(`${request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE)}: `);
      },
    },
  });

  it('leaves the attributes as they were', async () => {
    expect((await (await dispatch(beans())).get('/outer')).text).toBe('/inner: outer,,/outer');
  });

  it("restores only the framework's after setCleanupAfterInclude(false)", async () => {
    const app = await dispatch(beans(), ({ dispatcher }) => dispatcher.setCleanupAfterInclude(false));
    expect((await app.get('/outer')).text).toBe('/inner: inner,inner,/outer');
  });
});

describe('a dispatcher without a context', () => {
  it('stops the start, and says what to write', async () => {
    const start = serve({ onStartup: (context) => context.addServlet('app', DispatcherServlet) });
    await expect(start).rejects.toThrow('new DispatcherServlet(new AnnotationConfigWebApplicationContext(');
  });
});
