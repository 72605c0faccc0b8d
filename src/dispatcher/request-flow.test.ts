import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  HandlerExecutionChain,
  Locale,
  ModelAndView,
  MultipartHttpServletRequest,
  RequestDispatcher,
  StandardServletMultipartResolver,
} from '../index';
import { dispatch, logged, namingViews, saying, throwing } from './fixtures/application';

const UPLOAD = {
  headers: { 'content-type': 'multipart/form-data; boundary=b' },
  body: '--b\r\nContent-Disposition: form-data; name="title"\r\n\r\nEmma\r\n--b--\r\n',
};

/** Serves one request with the application's own strategy for every step. `script` replaces what steps do. */
async function run(isAsync, script = {}, method = 'GET', headers = {}) {
  const steps = [];
  const step = (name, usual = (..._args) => undefined, detail = (..._args) => '') => {
    const work = (...args) => {
      steps.push(name + detail(...args));
      return (script[name] ?? usual)(...args);
    };
    return isAsync ? (...args) => nextTurn().then(() => work(...args)) : work;
  };
  const withError = (_request, _response, _handler, error) => (error ? `(${error.message})` : '');
  const interceptor = (name) => ({
    preHandle: step(`pre${name}`, () => true),
    postHandle: step(`post${name}`),
    afterCompletion: step(`after${name}`, undefined, withError),
  });
  const viewOf = (name) => ({ render: step(`render:${name}`, (_model, _request, response) => response.write(name)) });
  const app = await dispatch({
    flashMapManager: { retrieveAndUpdate: step('flash'), saveOutputFlashMap() {} },
    multipartResolver: {
      isMultipart: () => true,
      resolveMultipart: step('uploads', (request) => request),
      cleanupMultipart: step('cleanUp'),
    },
    mapping: { getHandler: step('mapping', () => new HandlerExecutionChain({}, [interceptor('A'), interceptor('B')])) },
    adapter: {
      supports: () => true,
      getLastModified: step('lastModified', () => -1),
      handle: step('handler', () => new ModelAndView()),
    },
    viewNameTranslator: { getViewName: step('name', () => 'page') },
    errors: { resolveException: step('resolve', () => new ModelAndView('sorry'), withError) },
    localeResolver: { resolveLocale: step('locale', () => new Locale('de')) },
    views: { resolveViewName: step('view', viewOf) },
  });
  const reply = await app.request(method, '/', { headers });
  return { ...reply, app, steps: steps.join(' ') };
}

function fail(message = 'boom') {
  return () => {
    throw new Error(message);
  };
}

const START = 'flash uploads mapping lastModified';
const HANDLED = `${START} preA preB handler`;
const POSTED = `${HANDLED} name postB postA`;
const SORRY = 'resolve(boom) locale view render:sorry';
const END = 'afterB afterA cleanUp';
const FAILED = 'afterB(boom) afterA(boom) cleanUp';
const DATE = new Date('2020-01-01T00:00:00Z');

describe.each([
  ['synchronous', false],
  ['asynchronous', true],
])('the steps of a request, when all are %s', (_kind, isAsync) => {
  it.each([
    ['nothing fails', {}, 200, `${POSTED} locale view render:page ${END}`],
    ['the handler answers by itself', { handler() {} }, 200, `${HANDLED} postB postA ${END}`],
    ['the uploads cannot be read', { uploads: fail() }, 200, `flash uploads ${SORRY}`],
    ['the mapping fails', { mapping: fail() }, 200, `flash uploads mapping ${SORRY} cleanUp`],
    ['the date cannot be had', { lastModified: fail() }, 200, `${START} ${SORRY} cleanUp`],
    ['the first interceptor refuses', { preA: () => false }, 200, `${START} preA cleanUp`],
    ['the second interceptor refuses', { preB: () => false }, 200, `${START} preA preB afterA cleanUp`],
    ['preHandle fails', { preB: fail() }, 200, `${START} preA preB ${SORRY} afterA cleanUp`],
    ['the handler fails', { handler: fail() }, 200, `${HANDLED} ${SORRY} ${END}`],
    ['the view cannot be named', { name: fail() }, 200, `${HANDLED} name ${SORRY} ${END}`],
    ['postHandle fails', { postB: fail() }, 200, `${HANDLED} name postB ${SORRY} ${END}`],
    ['postHandle clears the view', { postB: (...args) => args[3].clear() }, 200, `${POSTED} ${END}`],
    ['no resolver takes the error', { handler: fail(), resolve() {} }, 500, `${HANDLED} resolve(boom) ${FAILED}`],
    ['a resolver fails', { handler: fail('first'), resolve: fail() }, 500, `${HANDLED} resolve(first) ${FAILED}`],
    [
      'a resolver answers by itself',
      { handler: fail(), resolve: () => new ModelAndView() },
      200,
      `${HANDLED} resolve(boom) ${END}`,
    ],
    [
      'a resolver gives only a model',
      { handler: fail(), resolve: () => new ModelAndView().addObject('a', 1) },
      200,
      `${HANDLED} resolve(boom) name locale view render:page ${END}`,
    ],
    ['the locale cannot be had', { locale: fail() }, 500, `${POSTED} locale ${FAILED}`],
    ['the view resolver fails', { view: fail() }, 500, `${POSTED} locale view ${FAILED}`],
    ['the view fails', { 'render:page': fail() }, 500, `${POSTED} locale view render:page ${FAILED}`],
    ['the error view fails', { handler: fail(), 'render:sorry': fail() }, 500, `${HANDLED} ${SORRY} ${FAILED}`],
    ['afterCompletion fails', { afterB: fail() }, 200, `${POSTED} locale view render:page ${END}`],
  ])("keep Spring's order if %s", async (_case, script, status, steps) => {
    expect(await run(isAsync, script)).toMatchObject({ status, steps });
  });

  it('end before any interceptor for a GET that is still fresh', async () => {
    const headers = { 'if-modified-since': DATE.toUTCString() };
    const script = { lastModified: () => DATE.getTime() };
    expect(await run(isAsync, script, 'GET', headers)).toMatchObject({ status: 304, steps: `${START} cleanUp` });
    expect((await run(isAsync, script, 'POST', headers)).steps).toMatch(/^flash uploads mapping preA/);
  });

  it('do not take a forgotten return for a verdict', async () => {
    const { steps, status, app } = await run(isAsync, { preB() {}, resolve() {} });
    expect([status, logged(app, 'error')]).toEqual([500, [expect.stringMatching(/^WEBMVC_NO_VERDICT/)]]);
    expect(steps).not.toContain('handler');
  });

  it("give an error view nothing of the handler's half-written body", async () => {
    const handler = (_request, response) => {
      response.setContentType('application/pdf');
      response.write('half');
      throw new Error('boom');
    };
    const { text, headers } = await run(isAsync, { handler });
    expect([text, headers['content-type'], headers['content-language']]).toEqual(['sorry', undefined, 'de']);
  });

  it('log a failure of afterCompletion', async () => {
    expect(logged((await run(isAsync, { afterB: fail() })).app, 'error')).toEqual(['boom']);
  });
});

describe('a request', () => {
  it('creates no promise while its steps return none', async () => {
    let result = 'not run';
    const filter = { doFilter: (request, response, chain) => (result = chain.doFilter(request, response)) };
    const app = await dispatch({ '/': { handleRequest: () => new ModelAndView('a') }, views: namingViews() }, (parts) =>
      parts.servletContext.addFilter('spy', filter).addMappingForUrlPatterns(null, true, '/*'),
    );
    expect([(await app.get('/')).text, result]).toEqual(['view a', undefined]);
  });

  it('shows an error view what failed', async () => {
    const names = [
      RequestDispatcher.ERROR_STATUS_CODE,
      RequestDispatcher.ERROR_REQUEST_URI,
      RequestDispatcher.ERROR_EXCEPTION,
    ];
    const view = {
      render: (_model, request, response) => response.write(names.map((name) => request.getAttribute(name)).join()),
    };
    const errors = { resolveException: () => new ModelAndView(view, 409) };
    const app = await dispatch({ '/a': throwing(new Error('boom')), errors });
    expect(await app.get('/a')).toMatchObject({ status: 409, text: '409,/a,Error: boom' });
  });

  it('turns whatever was thrown into an error', async () => {
    const errors = { resolveException: (...args) => new ModelAndView(args[3].cause) };
    const app = await dispatch({ '/a': throwing('text'), errors, views: namingViews() });
    expect((await app.get('/a')).text).toBe('view text');
  });

  it('logs the name of a view that nobody has, and tells the client nothing', async () => {
    const views = { resolveViewName() {}, describeLookup: (name) => `/pages/${name}` };
    const app = await dispatch({ '/a': { handleRequest: () => new ModelAndView('lost') }, views });
    const reply = await app.get('/a');
    expect([reply.status, reply.text.includes('lost')]).toEqual([500, false]);
    expect(logged(app, 'error')).toEqual([expect.stringMatching(/WEBMVC_VIEW_NOT_FOUND.*\/pages\/lost/)]);
  });

  it('says so if a mapping returns a bare handler', async () => {
    const app = await dispatch({ mapping: { getHandler: () => saying('hi') } });
    expect((await app.get('/')).status).toBe(500);
    expect(logged(app, 'error')).toEqual([expect.stringContaining('return a HandlerExecutionChain')]);
  });
});

describe('an upload', () => {
  const forwardTo = (path) => (request, response) => request.getRequestDispatcher(path).forward(request, response);
  const beans = () => ({
    multipartResolver: new StandardServletMultipartResolver(),
    '/title': saying((request) => `${request.getParameter('title')} ${!!MultipartHttpServletRequest.find(request)}`),
    '/relay': { handleRequest: forwardTo('/title') },
  });

  it('is read by the dispatcher that a plain servlet forwards it to', async () => {
    const app = await dispatch(beans(), ({ servletContext }) =>
      servletContext.addServlet('plain', { service: forwardTo('/title') }).addMapping('/plain'),
    );
    expect((await app.request('POST', '/plain', UPLOAD)).text).toBe('Emma true');
  });

  it('is not read again after a forward', async () => {
    expect((await (await dispatch(beans())).request('POST', '/relay', UPLOAD)).text).toBe('Emma true');
  });

  it('that is broken is not read again for the error page, nor for its forward', async () => {
    const app = await dispatch(beans(), ({ servletContext }) => servletContext.addErrorPage('/relay'));
    const reply = await app.request('POST', '/title', { ...UPLOAD, body: '--b\r\nbroken' });
    expect(reply).toMatchObject({ status: 400, text: 'undefined false' });
  });
});
