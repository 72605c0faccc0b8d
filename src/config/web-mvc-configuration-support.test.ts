import { setImmediate as nextTurn } from 'node:timers/promises';
import { dispatch, marking, marksOf, saying } from '../dispatcher/fixtures/application';
import {
  Configuration,
  DelegatingWebMvcConfiguration,
  EnableWebMvc,
  GetMapping,
  RequestMappingHandlerMapping,
  RestController,
  WebMvcConfigurationSupport,
} from '../index';

@RestController
class Books {
  @GetMapping('/books')
  list() {
    return 'books';
  }
}

describe('a subclass of WebMvcConfigurationSupport', () => {
  @Configuration
  class Own extends WebMvcConfigurationSupport {
    async addInterceptors(registry) {
      registry.addInterceptor(marking(await nextTurn('own')));
    }

    createRequestMappingHandlerMapping() {
      const mapping = new RequestMappingHandlerMapping();
      mapping.setUseTrailingSlashMatch(true);
      mapping.setPathPrefixes({ '/v1': () => true });
      return mapping;
    }

    async beanNameHandlerMapping() {
      const mapping = await super.beanNameHandlerMapping();
      mapping.setDefaultHandler(saying('fallback'));
      return mapping;
    }
  }

  it('answers the hooks alone, and can make or adjust any bean', async () => {
    const configurer = { addInterceptors: (registry) => registry.addInterceptor(marking('ignored')) };
    const app = await dispatch({ configurer }, undefined, Own, Books);
    const reply = await app.get('/v1/books/');
    expect([reply.text, marksOf(reply)]).toEqual(['books', ['own']]);
    expect((await app.get('/other')).text).toBe('fallback');
  });
});

describe('a subclass of DelegatingWebMvcConfiguration', () => {
  @Configuration
  class Own extends DelegatingWebMvcConfiguration {
    addInterceptors(registry) {
      registry.addInterceptor(marking('own'));
    }

    async requestMappingHandlerMapping() {
      const mapping = await super.requestMappingHandlerMapping();
      mapping.setOrder(4);
      return mapping;
    }
  }

  @EnableWebMvc
  class Annotated extends Own {}

  it.each([
    ['by itself', Own],
    ['with a needless @EnableWebMvc', Annotated],
  ])('overrides a bean, and is asked once after the configurers, %s', async (_how, config) => {
    const configurer = { addInterceptors: (registry) => registry.addInterceptor(marking('configurer')) };
    const reply = await (
      await dispatch({ configurer, '/books': saying('bean') }, undefined, config, Books)
    ).get('/books');
    expect([reply.text, marksOf(reply)]).toEqual(['bean', ['configurer', 'own']]);
  });
});
