import {
  AnnotationConfigWebApplicationContext,
  Bean,
  DispatcherServlet,
  ForwardedHeaderFilter,
  GetMapping,
  RestController,
} from '../index';
import { serve } from '../test-support/serve';
import { Config } from './fixtures/controllers';
import { createOpenApiDocument, OpenApiConfigurer, Operation } from './index';
import * as openapi from './index';

describe('OpenApiConfigurer', () => {
  @RestController
  class PingController {
    @GetMapping('/{name}') ping() {}
  }

  const withOptions = (options) => {
    class Docs {
      @Bean openApi() {
        return new OpenApiConfigurer({ title: 'Shop', version: '1', ...options });
      }
    }
    return Docs;
  };
  const onPrefixes = (...prefixes) => ({
    onStartup(servletContext) {
      servletContext
        .addFilter('proxy', new ForwardedHeaderFilter({ trustedProxies: ['loopback'] }))
        .addMappingForUrlPatterns(null, false, '/*');
      for (const prefix of prefixes) {
        const context = new AnnotationConfigWebApplicationContext(Config, PingController, withOptions({}));
        servletContext.addServlet(prefix, new DispatcherServlet(context)).addMapping(`${prefix}/*`);
      }
    },
  });

  test("serves the document, with the context path, a proxy's prefix and the servlet's in servers", async () => {
    const app = await serve(onPrefixes('/api'), { contextPath: '/shop' });
    const document = (await app.get('/shop/api/openapi.json')).json();
    expect(document).toEqual(createOpenApiDocument(app.server.servletContext));
    expect([document.info, document.servers]).toEqual([{ title: 'Shop', version: '1' }, [{ url: '/shop/api' }]]);
    expect(Object.keys(document.paths)).toEqual(['/{name}']);
    const proxied = await app.get('/shop/api/openapi.json', { 'x-forwarded-prefix': '/outer' });
    expect(proxied.json().servers[0].url).toMatch(/^\/outer.*\/api$/);
  });

  test('serves each dispatcher its own, and the whole application has their prefixes in its paths', async () => {
    const app = await serve(onPrefixes('/v1', '/v2'));
    expect((await app.get('/v2/openapi.json')).json().servers).toEqual([{ url: '/v2' }]);
    const { servers, paths } = createOpenApiDocument(app.server.servletContext);
    expect([servers, Object.keys(paths)]).toEqual([[{ url: '/' }], ['/v1/{name}', '/v2/{name}']]);
  });

  test('takes a path and a last word, and stands behind the interceptors', async () => {
    class Guard {
      addInterceptors(registry) {
        registry.addInterceptor({ preHandle: (request) => request.getHeader('X-Staff') !== undefined });
      }
    }
    const app = await serve([
      Config,
      Guard,
      withOptions({ path: '/docs', customize: (document) => (document.security = []) }),
    ]);
    expect((await app.get('/docs', { 'x-staff': '1' })).json().security).toEqual([]);
    expect((await app.get('/docs')).text).toBe('');
  });

  test('stops the start over a mistake', async () => {
    @RestController
    class BadController {
      @GetMapping @Operation({ response: undefined }) show() {}
    }
    await expect(serve([Config, BadController, withOptions({})])).rejects.toThrow(
      /BadController.show names a type that is undefined/,
    );
    await expect(serve(withOptions({}))).rejects.toThrow('the context that has @EnableWebMvc');
    expect(() => new OpenApiConfigurer({ title: 'Shop' })).toThrow('needs texts');
    const idle = new DispatcherServlet(new AnnotationConfigWebApplicationContext());
    expect(() => createOpenApiDocument(idle)).toThrow('before the application has started');
  });
});

test('webmvc/openapi exports these names', () => {
  expect(Object.keys(openapi).sort()).toEqual(['OpenApiConfigurer', 'Operation', 'createOpenApiDocument']);
});
