import { dispatch, marking, marksOf, saying } from '../dispatcher/fixtures/application';
import {
  AbstractHandlerMapping,
  AntPathMatcher,
  Component,
  ControllerClassNameHandlerMapping,
  GetMapping,
  HandlerExecutionChain,
  HandlerMapping,
  HttpServletRequest,
  MappedInterceptor,
  PathPatternParser,
  RequestMappingHandlerMapping,
  RestController,
  Scope,
  SimpleUrlHandlerMapping,
} from '../index';

const answersOf = async (app, ...paths) =>
  (await Promise.all(paths.map((path) => app.get(path)))).map(({ status, text }) => (status === 200 ? text : status));

describe('SimpleUrlHandlerMapping', () => {
  it('maps patterns, with or without a leading slash, to handlers and bean names', async () => {
    const urls = new SimpleUrlHandlerMapping(new Map([['/a/**', saying('wide')]]));
    urls.setMappings({ 'a/*.do': ' narrow ' });
    urls.setRootHandler(saying('root'));
    const app = await dispatch({ urls, narrow: saying('narrow') });
    expect(await answersOf(app, '/a/b.do', '/a/b/c.do', '/', '/b')).toEqual(['narrow', 'wide', 'root', 404]);
  });

  it('takes /* for the default handler, at any depth', async () => {
    const app = await dispatch({ urls: new SimpleUrlHandlerMapping({ '/*': saying('any'), '/a': saying('a') }) });
    expect(await answersOf(app, '/a', '/b', '/b/c')).toEqual(['a', 'any', 'any']);
  });

  it('makes a prototype bean anew for each request', async () => {
    @Component('fresh')
    @Scope('prototype')
    class Fresh {
      calls = 0;
      handleRequest(request, response) {
        response.write(
          `${++this.calls} ${request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) === this}`,
        );
      }
    }
    const app = await dispatch({ urls: new SimpleUrlHandlerMapping({ '/': 'fresh' }) }, undefined, Fresh);
    expect(await answersOf(app, '/', '/')).toEqual(['1 true', '1 true']);
  });
});

describe('ControllerClassNameHandlerMapping', () => {
  class BuyFormController {
    handleRequest(_request, response) {
      response.write(this.constructor.name);
    }
  }
  class HiddenController extends BuyFormController {}
  const beans = (mapping) => ({ mapping, buy: new BuyFormController(), hidden: new HiddenController() });

  it("maps a controller by its class's name, in lower case", async () => {
    const app = await dispatch(beans(new ControllerClassNameHandlerMapping()));
    expect(await answersOf(app, '/buyform.htm', '/buyForm', '/hidden')).toEqual([
      'BuyFormController',
      404,
      'HiddenController',
    ]);
  });

  it('can keep the case, add a prefix and leave classes out', async () => {
    const mapping = new ControllerClassNameHandlerMapping();
    mapping.setCaseSensitive(true);
    mapping.setPathPrefix('shop/');
    mapping.setExcludedClasses(HiddenController);
    expect(await answersOf(await dispatch(beans(mapping)), '/shop/buyForm', '/shop/hidden')).toEqual([
      'BuyFormController',
      404,
    ]);
  });
});

describe('the attributes of a match', () => {
  const describeMatch = (request) =>
    JSON.stringify({
      handler: String(request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)),
      pattern: request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE),
      within: request.getAttribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE),
      variables: request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE),
      colour: request.getAttribute(HandlerMapping.MATRIX_VARIABLES_ATTRIBUTE)?.get('id')?.getFirst('colour'),
      types: request.getAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE)?.join(),
    });
  const handler = { ...saying(describeMatch), toString: () => 'handler' };

  it('describe an annotated method', async () => {
    @RestController
    class Cars {
      @GetMapping({ path: '/cars/{id}', produces: 'text/plain' })
      show(request: HttpServletRequest) {
        return describeMatch(request);
      }
    }
    expect((await (await dispatch({}, undefined, Cars)).get('/cars/a%20b;colour=red')).json()).toEqual({
      handler: 'Cars.show',
      pattern: '/cars/{id}',
      within: '/cars/a b',
      variables: { id: 'a b' },
      colour: 'red',
      types: 'text/plain',
    });
  });

  it('describe a URL mapping, and its default handler', async () => {
    const urls = new SimpleUrlHandlerMapping({ '/files/**': handler, '/cars/{id}': handler });
    urls.setDefaultHandler(handler);
    const app = await dispatch({ urls });
    expect((await app.get('/files/a/b')).json()).toMatchObject({
      handler: 'handler',
      pattern: '/files/**',
      within: 'a/b',
    });
    expect((await app.get('/cars/7')).json().variables).toEqual({ id: '7' });
    expect((await app.get('/a/b')).json()).toMatchObject({ handler: 'handler', within: '/a/b' });
  });
});

describe('a mapping that is declared by hand', () => {
  @RestController
  class Users {
    @GetMapping('/users')
    list() {
      return 'users';
    }
  }

  it.each([
    ['a parser', (mapping) => mapping.setPatternParser(new PathPatternParser())],
    ['a matcher', (mapping) => mapping.setPathMatcher(new AntPathMatcher())],
    ['no parser', (mapping) => mapping.setPatternParser(null)],
  ])('keeps ignoring a trailing slash after it is given %s', async (_what, adjust) => {
    const mapping = new RequestMappingHandlerMapping();
    mapping.setUseTrailingSlashMatch(true);
    adjust(mapping);
    expect(await answersOf(await dispatch({ mapping }, undefined, Users), '/users/')).toEqual(['users']);
  });

  it('can extend AbstractHandlerMapping, and answer later with a name or a chain', async () => {
    class ByQuery extends AbstractHandlerMapping {
      async getHandlerInternal(request) {
        const answers = { name: 'named', chain: new HandlerExecutionChain(saying('chained'), [marking('chain')]) };
        return answers[request.getQueryString()] ?? null;
      }
    }
    const mapping = new ByQuery();
    mapping.setInterceptors(marking('own'));
    const bean = new MappedInterceptor(['/a/**'], ['/a/open'], marking('bean'));
    const app = await dispatch({ mapping, bean, named: saying('named') });
    expect(await answersOf(app, '/?name', '/?chain', '/')).toEqual(['named', 'chained', 404]);
    expect(marksOf(await app.get('/a?chain'))).toEqual(['chain', 'bean', 'own']);
    expect(marksOf(await app.get('/a/open?name'))).toEqual(['own']);
  });
});
