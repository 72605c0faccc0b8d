import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import {
  AbstractAnnotationConfigDispatcherServletInitializer,
  AnnotationConfigWebApplicationContext,
  DispatcherServlet,
  RequestMappingHandlerMapping,
  RouterFunctions,
  ServerResponse,
} from '../index';
import { ApiController, Apologies, PageController, Prices, Uploads, WebConfig, webRoot } from './fixtures/shop';
import * as testing from './index';

const {
  content,
  forwardedUrl,
  get,
  header,
  jsonPath,
  MockMvcBuilders,
  model,
  multipart,
  post,
  redirectedUrl,
  status,
  view,
} = testing;
const cheap = { of: () => 1 };
const stamp = (value) => ({
  doFilter(request, response, chain) {
    response.addHeader('X-Stamp', value);
    return chain.doFilter(request, response);
  },
});

class Initializer extends AbstractAnnotationConfigDispatcherServletInitializer {
  getRootConfigClasses = () => [Prices];
  getServletConfigClasses = () => [WebConfig];
  getServletMappings = () => ['/app/*'];
}

describe('applicationSetup', () => {
  test("serves an initializer's servlets under the context path", async () => {
    const mvc = await MockMvcBuilders.applicationSetup(Initializer, { contextPath: '/shop', webRoot }).build();
    await mvc.perform(get('/shop/app/items/1')).andExpect(jsonPath('$.price', 10));
    await mvc.perform(get('/items/1')).andExpect(status().isNotFound());
    expect(mvc.getDispatcherServlet().getWebApplicationContext().getBean(Prices)).toBeInstanceOf(Prices);
    expect(mvc.getDispatcherServlet().getHandlerMappings()[0]).toBeInstanceOf(RequestMappingHandlerMapping);
    expect(() => mvc.getDispatcherServlet('other')).toThrow('The servlets are: dispatcher');
  });

  test('replaces a bean of the root context, and not in an application that starts beside it', async () => {
    const setup = () => MockMvcBuilders.applicationSetup(Initializer, { webRoot });
    const [faked, real] = await Promise.all([setup().replaceBean(Prices, cheap).build(), setup().build()]);
    await faked.perform(get('/app/items/1')).andExpect(jsonPath('$.price', 1));
    await real.perform(get('/app/items/1')).andExpect(jsonPath('$.price', 10));
  });

  test('replaces a bean in a context that the initializer refreshes by itself', async () => {
    const initializer = {
      async onStartup(servletContext) {
        const context = new AnnotationConfigWebApplicationContext(ApiController, Prices, Uploads);
        await context.refresh();
        servletContext.addServlet('app', new DispatcherServlet(context)).addMapping('/');
      },
    };
    const mvc = await MockMvcBuilders.applicationSetup(initializer).replaceBean('prices', cheap).build();
    await mvc.perform(get('/items/1')).andExpect(jsonPath('$.price', 1));
  });

  test('refuses a replacement that replaces nothing', async () => {
    const building = MockMvcBuilders.applicationSetup(Initializer, { webRoot }).replaceBean('prizes', cheap).build();
    await expect(building).rejects.toThrow('found no bean declared as "prizes"');
  });
});

describe('webAppContextSetup', () => {
  test('lets several tests share a context, which close destroys', async () => {
    const context = new AnnotationConfigWebApplicationContext(WebConfig, Prices);
    await MockMvcBuilders.webAppContextSetup(context, { webRoot }).build();
    const mvc = await MockMvcBuilders.webAppContextSetup(context, { webRoot }).build();
    await mvc.perform(get('/orders/new')).andExpect(content().string(/<p>Order/));
    await mvc.close();
    expect(() => context.getBean(Prices)).toThrow('closed');
    await expect(mvc.perform(get('/'))).rejects.toThrow('This MockMvc is closed');
  });

  test('applies filters, a default request and standing expectations', async () => {
    const seen = [];
    const mvc = await MockMvcBuilders.webAppContextSetup(
      new AnnotationConfigWebApplicationContext(ApiController, Prices, Uploads),
    )
      .addFilters(stamp('a'), stamp('b'))
      .addFilter(stamp('c'), '/items/*')
      .defaultRequest(get('/').header('X-User', 'ada').locale('de'))
      .alwaysDo((result) => seen.push(result.getResponse().getStatus()))
      .alwaysExpect(status().isOk())
      .build();
    await mvc
      .perform(get('/echo').locale('fr'))
      .andExpect(header().stringValues('X-Stamp', 'a', 'b'))
      .andExpect(content().json({ locale: 'fr', headers: { 'x-user': 'ada' } }));
    await expect(mvc.perform(get('/items/x'))).rejects.toThrow('Status: expected 200');
    expect(seen).toEqual([200, 400]);
  });
});

describe('standaloneSetup', () => {
  test('takes instances as they are, classes as beans, and router functions', async () => {
    const routes = RouterFunctions.route()
      .GET('/ping', () => ServerResponse.ok().body('pong'))
      .build();
    const first = await MockMvcBuilders.standaloneSetup(new ApiController(cheap), routes).build();
    await first.perform(get('/items/1')).andExpect(jsonPath('$.price', 1));
    await first.perform(get('/ping')).andExpect(content().string('pong'));
    await first.perform(multipart('/upload').file('file', 'x')).andExpect(content().string(/title/));
    const second = await MockMvcBuilders.standaloneSetup(ApiController, Prices).build();
    await second.perform(get('/items/1')).andExpect(jsonPath('$.price', 10));
  });

  test('needs no templates, redirects, and notes a forward without following it', async () => {
    const mvc = await MockMvcBuilders.standaloneSetup(new PageController()).build();
    await mvc.perform(get('/orders/new')).andExpectAll(status().isOk(), view().name('form'), content().string(''));
    await mvc.perform(post('/orders').param('item', 'tea')).andExpect(redirectedUrl('/orders/7'));
    await mvc.perform(get('/old')).andExpectAll(status().isOk(), forwardedUrl('/orders/new?from=old'));
  });

  test('takes advice, interceptors and views, and shows the model as the interceptors left it', async () => {
    const mvc = await MockMvcBuilders.standaloneSetup(new PageController())
      .setControllerAdvice(new Apologies())
      .addInterceptors({ postHandle: (_request, _response, _handler, outcome) => void outcome.addObject('year', 2000) })
      .addMappedInterceptors(['/old'], { preHandle: () => false })
      .setSingleView({
        render: (attributes, _request, response) => response.getWriter().write(Object.keys(attributes).join()),
      })
      .build();
    await mvc.perform(get('/orders/new')).andExpect(model().attribute('year', 2000));
    await mvc.perform(get('/old')).andExpect(forwardedUrl(undefined));
    await mvc
      .perform(post('/orders').param('item', 'moon'))
      .andExpectAll(status().isConflict(), content().string('why'));
  });
});

test('under node:test it passes, fails at the right line, and lets the process end without a close', async () => {
  const args = [
    '--require',
    'ts-node/register/transpile-only',
    '--test-reporter=tap',
    `${__dirname}/fixtures/node-runner.ts`,
  ];
  const { stdout, code } = await promisify(execFile)(process.execPath, args).catch((error) => error);
  expect(stdout).toMatch(
    /^ok 1 - passes[^]*^not ok 2 - fails[^]*> GET \/items\/7[^]*stack: \|-\n.*node-runner.ts:13:/m,
  );
  expect(code).toBe(1);
}, 120_000);

test('webmvc/testing exports these names', () => {
  expect(Object.keys(testing).sort().join(' ')).toBe(
    'MockHttpSession MockMultipartFile MockMvc MockMvcBuilders containsString content cookie del flash forwardedUrl ' +
      'forwardedUrlPattern get handler hasSize head header jsonPath model multipart options patch post print put ' +
      'redirectedUrl redirectedUrlPattern request resolvedException status view',
  );
});
