import { dispatch, logged, marking, saying } from '../dispatcher/fixtures/application';
import {
  Bean,
  Component,
  Configuration,
  EnableWebMvc,
  GetMapping,
  Lazy,
  PathVariable,
  RequestParam,
  RestController,
  Service,
  SimpleUrlHandlerMapping,
  WebMvcConfigurationSupport,
} from '../index';
import { serve } from '../test-support/serve';

@Configuration
@EnableWebMvc
class Web {}

function controllerOn(first, second) {
  @RestController
  class Orders {
    @GetMapping(first)
    one() {}
    @GetMapping(second)
    two() {}
  }
  return Orders;
}

@RestController
class WrongVariable {
  @GetMapping('/{id}')
  show(@PathVariable('key') _key: string) {}
}

@RestController
class UnknownElements {
  @GetMapping('/')
  list(@RequestParam('ids') _ids: number[]) {}
}

class Clock {}

@RestController
class Timed {
  constructor(_clock: Clock) {}
}

class Egg {}
class Hen {}

@Configuration
class Farm {
  @Bean
  egg(_hen: Hen): Egg {
    return new Egg();
  }
  @Bean
  hen(_egg: Egg): Hen {
    return new Hen();
  }
}

const adding = (interceptor, ...patterns) => ({
  configurer: { addInterceptors: (registry) => registry.addInterceptor(interceptor).addPathPatterns(...patterns) },
});

function withDefault(handler) {
  const mapping = new SimpleUrlHandlerMapping();
  mapping.setDefaultHandler(handler);
  return { mapping };
}

describe('the start is stopped, with a code and the culprit, by', () => {
  it.each([
    ['two methods on one path', {}, [controllerOn('/{a}', '/{b}')], /DUPLICATE_MAPPING.*Orders.one.*Orders.two/],
    ['two beans on one path', { '/{a}': saying(''), '/{b}': saying('') }, [], /DUPLICATE_MAPPING.*\{a\}.*\{b\}/],
    ["a method's bad pattern", {}, [controllerOn('/a', '/{b')], /BAD_PATTERN.*Orders.two/s],
    ["a bean's bad pattern", { '/a/**/b': saying('') }, [], /BAD_PATTERN.*\/a\/\*\*\/b/s],
    ["an interceptor's bad pattern", adding(marking(''), '/{a'), [], /BAD_PATTERN.*\/\{a/s],
    ['a path variable that no pattern has', {}, [WrongVariable], /UNKNOWN_PATH_VARIABLE.*WrongVariable.show.*"key"/],
    ['a parameter of unknown type', {}, [UnknownElements], /UNKNOWN_PARAMETER_TYPE.*UnknownElements.list/],
    ['a missing bean', {}, [Timed], /NO_SUCH_BEAN.*Timed.*Clock/s],
    ['an ambiguous bean', { sun: new Clock(), wall: new Clock() }, [Timed], /AMBIGUOUS_BEAN.*sun.*wall/s],
    ['a cycle', {}, [Farm], /DEPENDENCY_CYCLE.*egg.*hen.*egg/s],
    ['a class in place of an interceptor', adding(Clock), [], /WRONG_COMPONENT.*The class Clock/],
    ['a handler that no adapter takes', { '/clock': new Clock() }, [], /NO_ADAPTER.*Clock/],
    ['a default handler that no adapter takes', withDefault(new Clock()), [], /NO_ADAPTER.*Clock/],
    ['a URL mapped to no bean', { urls: new SimpleUrlHandlerMapping({ '/a': 'lost' }) }, [], /NO_SUCH_BEAN.*lost/s],
    ['a default handler that is no bean', withDefault('lost'), [], /NO_SUCH_BEAN.*lost/s],
  ])('%s', async (_mistake, beans, classes, message) => {
    await expect(dispatch(beans, undefined, Web, ...classes)).rejects.toThrow(message);
  });

  it('a taken port', async () => {
    const { port } = (await serve(Web)).server;
    await expect(serve(Web, { port })).rejects.toThrow(new RegExp(`^WEBMVC_.*${port}`));
  });
});

describe('a misspelt hook', () => {
  const warningsOf = async (beans, ...classes) => logged(await dispatch(beans, undefined, ...classes), 'warn');
  const warning = (slip, hook) => `${slip} is no WebMvcConfigurer hook, and is never called. Did you mean ${hook}?`;

  it('gets a warning in a configuration, as a method or a field', async () => {
    @Configuration
    class Config {
      addInterceptor() {}
      addCORsMappings = () => {};
      other() {}
    }
    expect(await warningsOf({}, Web, Config)).toEqual([
      warning('Config.addInterceptor', 'addInterceptors'),
      warning('Config.addCORsMappings', 'addCorsMappings'),
    ]);
  });

  it('gets a warning in an object literal, with or without a real hook', async () => {
    const beans = { pages: { addViewControlers() {} }, files: { addFormatters() {}, addRessourceHandler() {} } };
    expect(await warningsOf(beans, Web)).toEqual([
      warning('pages.addViewControlers', 'addViewControllers'),
      warning('files.addRessourceHandler', 'addResourceHandlers'),
    ]);
  });

  it('gets a warning in a component that has no other method', async () => {
    @Component
    class Cors {
      addCorsMapping() {}
    }
    expect(await warningsOf({}, Web, Cors)).toEqual([warning('Cors.addCorsMapping', 'addCorsMappings')]);
  });

  it('gets a warning in a subclass of WebMvcConfigurationSupport', async () => {
    @Configuration
    class Own extends WebMvcConfigurationSupport {
      configureViewResolver() {}
    }
    expect(await warningsOf({}, Own)).toEqual([warning('Own.configureViewResolver', 'configureViewResolvers')]);
  });

  it('is not suspected in a @Bean method, a setter, a helper, a service or a lazy bean', async () => {
    const made = jest.fn(() => ({}));
    @Configuration
    class Config {
      @Bean
      jwtValidator() {
        return {};
      }
      @Bean({ type: Clock })
      @Lazy
      unused() {
        return made();
      }
      setValidator() {}
      addInterceptors() {}
      addInterceptor() {}
    }
    @Service
    class Reports {
      addFormatter() {}
      print() {}
    }
    expect(await warningsOf({}, Web, Config, Reports)).toEqual([]);
    expect(made).not.toHaveBeenCalled();
  });
});
