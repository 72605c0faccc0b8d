import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  dispatch,
  logged,
  marking,
  marksOf,
  namingViews,
  saying,
  showing,
  throwing,
} from '../dispatcher/fixtures/application';
import {
  Bean,
  Component,
  Configuration,
  Controller,
  EnableWebMvc,
  GetMapping,
  HandlerTypePredicate,
  LocalValidatorFactoryBean,
  MappedInterceptor,
  ModelAndView,
  Order,
  Ordered,
  ResponseBody,
  RestController,
  RouterFunction,
  RouterFunctions,
  ServerResponse,
} from '../index';
import { serve } from '../test-support/serve';

@Configuration
@EnableWebMvc
class Web {}

@RestController
class Books {
  @GetMapping('/books')
  list() {
    return 'books';
  }
}

const configured = (configurer, beans = {}, ...classes) =>
  dispatch({ configurer, ...beans }, undefined, Web, Books, ...classes);

describe('the six mappings', () => {
  const folders = [0, 1].map(() => mkdtempSync(join(tmpdir(), 'webmvc-')));
  const [webRoot, resources] = folders;
  afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));

  // The mapping in place n has the paths /1 to /n, so only its order can give it /n.
  const upTo = (count) => Array.from({ length: count }, (_, index) => `/${index + 1}`);

  @RestController
  @EnableWebMvc
  class Everything {
    @GetMapping(upTo(1))
    annotated() {
      return 'annotation';
    }

    addViewControllers(registry) {
      for (const path of upTo(2)) registry.addViewController(path).setViewName('controller');
    }

    @Bean(upTo(3))
    named() {
      return saying('bean name');
    }

    @Bean
    routes(): RouterFunction {
      return RouterFunctions.route()
        .GET('/{n:[1-4]}', () => ServerResponse.ok().body('function'))
        .build();
    }

    addResourceHandlers(registry) {
      registry.addResourceHandler(...upTo(5)).addResourceLocations(`file:${resources}/`);
    }

    configureDefaultServletHandling = (configurer) => configurer.enable();
    configureViewResolvers = (registry) => registry.viewResolver(namingViews());
    addInterceptors = (registry) => void registry.addInterceptor(marking('all'));
  }

  let app;
  beforeAll(async () => {
    for (const path of upTo(6)) {
      writeFileSync(join(resources, path), 'resource');
      writeFileSync(join(webRoot, path), 'default servlet');
    }
    app = await serve(Everything, { webRoot });
  });

  it('are asked in their order, and each has the interceptors', async () => {
    const replies = await Promise.all(upTo(6).map((path) => app.get(path)));
    const texts = ['annotation', 'view controller', 'bean name', 'function', 'resource', 'default servlet'];
    expect(replies.map((reply) => [reply.text, marksOf(reply)])).toEqual(texts.map((text) => [text, ['all']]));
  });

  it('have the orders that a mapping of your own is placed by', () => {
    const mappings = app.server.servletContext.getServletRegistration('dispatcher').servlet.getHandlerMappings();
    const last = Ordered.LOWEST_PRECEDENCE;
    expect(mappings.map((mapping) => mapping.getOrder())).toEqual([0, 1, 2, 3, last - 1, last]);
  });
});

describe('configurers', () => {
  it('are asked once each, by order, and waited for', async () => {
    @Component
    @Order(2)
    class Late {
      addInterceptors(registry) {
        registry.addInterceptor(marking('late'));
      }
    }
    @Component
    @Order(1)
    class Early {
      async addInterceptors(registry) {
        registry.addInterceptor(marking(await nextTurn('early')));
      }
    }
    const app = await configured(
      { addInterceptors: (registry) => registry.addInterceptor(marking('literal')) },
      {},
      Late,
      Early,
    );
    expect(marksOf(await app.get('/books'))).toEqual(['early', 'late', 'literal']);
  });

  it('may have their hooks as fields', async () => {
    @Component
    class Fields {
      addInterceptors = (registry) => registry.addInterceptor(marking('field'));
    }
    expect(marksOf(await (await serve([Web, Books, Fields])).get('/books'))).toEqual(['field']);
  });

  it('are not passed over in silence if only an instance that is made late shows their hooks', async () => {
    class Fields {
      addInterceptors = (registry) => registry.addInterceptor(marking('field'));
    }
    @Configuration
    @EnableWebMvc
    class Config {
      @Bean
      fields(): Fields {
        return new Fields();
      }
    }
    expect(logged(await serve(Config), 'warn')).toEqual([expect.stringMatching(/"fields".*WebMvcConfigurer/)]);
  });

  it('stop the start if a hook rejects', async () => {
    const start = configured({ addViewControllers: () => Promise.reject(new Error('no pages')) });
    await expect(start).rejects.toThrow('no pages');
  });

  it('may not both give a validator', async () => {
    const giving = () => ({ getValidator: () => new LocalValidatorFactoryBean() });
    await expect(configured(giving(), { other: giving() })).rejects.toThrow('WEBMVC_CONFLICTING_CONFIGURERS');
  });
});

describe('addInterceptors', () => {
  it('includes, excludes and orders, after the MappedInterceptor beans', async () => {
    const addInterceptors = (registry) => {
      registry.addInterceptor(marking('last')).order(1);
      registry.addInterceptor(marking('admin')).addPathPatterns(['/admin/**']).excludePathPatterns('/admin/login');
      registry.addInterceptor(new MappedInterceptor(['/books'], marking('books')));
      registry.addInterceptor(marking('first')).order(-1);
    };
    const bean = new MappedInterceptor(null, marking('bean'));
    const app = await configured({ addInterceptors }, { bean, '/admin/*': saying('') });
    expect(marksOf(await app.get('/admin/users'))).toEqual(['bean', 'first', 'admin', 'last']);
    expect(marksOf(await app.get('/admin/login'))).toEqual(['bean', 'first', 'last']);
    expect(marksOf(await app.get('/books'))).toEqual(['bean', 'first', 'books', 'last']);
  });
});

describe('configurePathMatch', () => {
  it('takes a null parser for Ant syntax', async () => {
    const app = await configured(
      { configurePathMatch: (paths) => paths.setPatternParser(null) },
      { '/**/z': saying('z') },
    );
    expect((await app.get('/a/b/z')).text).toBe('z');
  });

  it('gives prefixes to the controllers that pass a test', async () => {
    @Controller
    class Pages {
      @GetMapping('/page')
      @ResponseBody
      page() {
        return 'page';
      }
    }
    class Special extends Books {}
    const configurePathMatch = (paths) =>
      paths
        .addPathPrefix('/special', HandlerTypePredicate.forAssignableType(Special))
        .addPathPrefix('/api', HandlerTypePredicate.forAnnotation(RestController))
        .addPathPrefix('/site', HandlerTypePredicate.forAnyHandlerType());
    const app = await configured({ configurePathMatch }, {}, Pages, Special);
    const replies = await Promise.all(
      ['/special/books', '/api/books', '/site/page', '/books'].map((path) => app.get(path)),
    );
    expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 404]);
  });
});

describe('a resolver that a hook adds', () => {
  it('is initialised once, whether it is a bean too or not', async () => {
    const initialised = [];
    const errors = (name) => ({
      afterPropertiesSet: () => void initialised.push(name),
      resolveException: (...args) => (args[3].message === name ? new ModelAndView(name) : undefined),
    });
    @Configuration
    @EnableWebMvc
    class Config {
      @Bean
      views() {
        return { ...namingViews(), afterPropertiesSet: () => void initialised.push('views') };
      }
      @Bean
      errors() {
        return errors('bean');
      }
      configureViewResolvers(registry) {
        registry.viewResolver(this.views());
      }
      extendHandlerExceptionResolvers(resolvers) {
        resolvers.push(this.errors(), errors('plain'));
      }
    }
    const beans = { '/a': showing('a'), '/bean': throwing(new Error('bean')), '/plain': throwing(new Error('plain')) };
    const app = await dispatch(beans, undefined, Config);
    const replies = await Promise.all(['/a', '/bean', '/plain'].map((path) => app.get(path)));
    expect(replies.map(({ text }) => text)).toEqual(['view a', 'view bean', 'view plain']);
    expect(initialised.sort()).toEqual(['bean', 'plain', 'views']);
  });

  it('replaces the standard ones in configureHandlerExceptionResolvers', async () => {
    const own = { resolveException: () => new ModelAndView('own') };
    const configureHandlerExceptionResolvers = (resolvers) => resolvers.push(own);
    const app = await configured({ configureHandlerExceptionResolvers }, { views: namingViews() });
    expect((await app.get('/nothing')).text).toBe('view own');
  });

  it('stops the start if it is a class and no instance', async () => {
    const start = configured({ extendHandlerExceptionResolvers: (resolvers) => resolvers.push(Books) });
    await expect(start).rejects.toThrow(/WEBMVC_WRONG_COMPONENT.*resolver 4/);
  });
});
