import { serve } from '../../test-support/serve';
import { shop, webRoot } from './fixtures/shop';
import { formatRoutes, listRoutes } from './index';

let list;
beforeAll(async () => {
  const { server } = await serve(shop, { contextPath: '/shop', webRoot });
  list = listRoutes(server.servletContext);
});

const routesOf = (servlet) =>
  list.servlets.find(({ name }) => name === servlet).mappings.flatMap(({ routes }) => routes);

it('lists servlets in the order of their precedence, and filters in that of the chain', () => {
  expect(list.servlets.map(({ name }) => name)).toEqual(['health', 'admin', 'app', 'handlebars', 'default']);
  expect(list.filters.map(({ name }) => name)).toEqual(['encoding', 'audit']);
});

it('lists a route before any that it wins over', () => {
  const handlers = routesOf('app').map(({ handler }) => handler);
  const rivals = ['Pages.about', 'Orders.latest', 'Orders.show', 'view "about"', 'stock', 'ResourceHttpRequestHandler'];
  expect(handlers.filter((handler) => rivals.includes(handler))).toEqual(rivals);
});

it('gives each route its whole path, conditions and interceptors', () => {
  expect(routesOf('app')).toContainEqual({
    methods: ['POST'],
    pattern: '/orders',
    paths: ['/shop/app/orders'],
    conditions: ['consumes=[application/json]'],
    handler: 'Orders.create',
    interceptors: [
      { name: 'Timing', always: true },
      { name: 'Guard', always: true },
    ],
  });
});

it('lists the routes of a dispatcher without @EnableWebMvc', () => {
  expect(routesOf('admin')).toMatchObject([{ paths: ['/shop/admin/users'], handler: 'Users.list' }]);
});

it('prints one line for each route', () => {
  const lines = formatRoutes(list).replace(/ +/g, ' ').split('\n');
  expect(lines).toEqual(
    expect.arrayContaining([
      ' audit servlet "app" REQUEST',
      'Servlet "app" (DispatcherServlet) on /app/*',
      ' GET /shop/app/orders/{id} Orders.show interceptors: Timing, Guard (some paths)',
      ' GET|HEAD /shop/app/old redirect to /about interceptors: Timing',
      ' beanNameHandlerMapping: no routes',
      ' GET /shop/app/stock/{sku} stock Accept: application/json interceptors: Timing',
    ]),
  );
});
