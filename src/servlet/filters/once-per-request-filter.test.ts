import {
  AnnotationConfigWebApplicationContext,
  Component,
  ContextLoaderListener,
  DelegatingFilterProxy,
  DispatcherType,
  OncePerRequestFilter,
} from '../../index';
import { serveFilters } from './fixtures/serve-filters';

class Marker extends OncePerRequestFilter {
  doFilterInternal(request, response, chain) {
    response.addHeader('X-Seen', request.getDispatcherType());
    return chain.doFilter(request, response);
  }
}

describe('OncePerRequestFilter', () => {
  const options = { types: Object.values(DispatcherType), configure: (context) => context.addErrorPage(404, '/end') };
  const service = async (request, response) => {
    await new Promise(setImmediate);
    if (request.getServletPath() === '/forward') await request.getRequestDispatcher('/end').forward(request, response);
    if (request.getServletPath() === '/missing') response.sendError(404);
  };
  const seen = async (filters, path) =>
    (await (await serveFilters(filters, service, options)).get(path)).headers['x-seen'];

  it('does not run again for a forward or an error page', async () => {
    expect(await seen([new Marker()], '/forward')).toBe('REQUEST');
    expect(await seen([new Marker()], '/missing')).toBe('REQUEST');
  });

  it('counts each instance by itself', async () => {
    const twice = new Marker();
    expect(await seen([twice, new Marker(), twice], '/forward')).toEqual(['REQUEST', 'REQUEST']);
  });

  it('runs around an error page if it asks to', async () => {
    const filter = Object.assign(new Marker(), { shouldNotFilterErrorDispatch: () => false });
    expect(await seen([filter], '/missing')).toEqual(['REQUEST', 'ERROR']);
  });

  it.each([
    ['at once', (skip) => skip],
    ['in a promise', async (skip) => skip],
  ])('heeds a shouldNotFilter that answers %s', async (_, answer) => {
    const shouldNotFilter = (request) => answer(request.getServletPath() === '/forward');
    expect(await seen([Object.assign(new Marker(), { shouldNotFilter })], '/forward')).toBe('FORWARD');
  });
});

describe('DelegatingFilterProxy', () => {
  @Component
  class Audit {
    events = [];
  }

  @Component('f0')
  class AuditFilter {
    constructor(private readonly audit: Audit) {}

    init(config) {
      this.audit.events.push(`init ${config.getFilterName()}`);
    }

    doFilter(request, response, chain) {
      this.audit.events.push(request.getRequestURI());
      return chain.doFilter(request, response);
    }

    destroy() {
      this.audit.events.push('destroy');
    }
  }

  async function serveProxy(proxy) {
    const root = new AnnotationConfigWebApplicationContext();
    root.register(Audit, AuditFilter);
    const configure = (context) => context.addListener(new ContextLoaderListener(root));
    const app = await serveFilters([proxy], (_, response) => response.write('ok'), { configure });
    return { app, audit: root.getBean(Audit) };
  }

  it.each([[undefined], ['f0'], [AuditFilter]])(
    'runs the root bean %p, with its services and life cycle',
    async (target) => {
      const { app, audit } = await serveProxy(new DelegatingFilterProxy(target));
      expect((await app.get('/a')).text).toBe('ok');
      await app.close();
      expect(audit.events).toEqual(['init f0', '/a', 'destroy']);
    },
  );

  it('stops the start if the bean is missing, is no filter, or has no context', async () => {
    await expect(serveProxy(new DelegatingFilterProxy('other'))).rejects.toThrow(/WEBMVC_NO_SUCH_BEAN.*other/);
    await expect(serveProxy(new DelegatingFilterProxy('audit'))).rejects.toThrow('WEBMVC_BEAN_OF_WRONG_TYPE');
    await expect(serveFilters([new DelegatingFilterProxy()], () => {})).rejects.toThrow('WEBMVC_NO_ROOT_CONTEXT');
  });
});
