import { resolve } from 'node:path';
import serveStatic from '@fastify/static';
import view from '@fastify/view';
import Fastify from 'fastify';
import handlebars from 'handlebars';

const object = (properties: Record<string, object>): object => ({
  type: 'object',
  required: Object.keys(properties),
  properties,
});
const integer = { type: 'integer' };
const text = { type: 'string' };
const filled = { type: 'string', minLength: 1 };

const app = Fastify();
let requests = 0;

app.get('/json', { schema: { response: { 200: object({ message: text }) } } }, (_request, reply) => {
  reply.send({ message: 'Hello, World!' });
});

const order = object({
  customer: { ...filled, maxLength: 100 },
  email: { type: 'string', format: 'email' },
  priority: { ...integer, minimum: 1, maximum: 5 },
  gift: { type: 'boolean' },
  address: object({ street: filled, city: filled, zip: { type: 'string', pattern: '^\\d{5}$' } }),
  lines: { type: 'array', minItems: 1, items: object({ sku: filled, quantity: { ...integer, minimum: 1 } }) },
});
app.post<{ Body: { customer: string; lines: unknown[] } }>(
  '/orders',
  { schema: { body: order, response: { 201: object({ customer: text, lines: integer }) } } },
  (request, reply) => {
    reply.code(201).send({ customer: request.body.customer, lines: request.body.lines.length });
  },
);

await app.register(view, { engine: { handlebars }, root: resolve('bench/data/views'), production: true });
app.get('/fortunes', (_request, reply) => {
  const rows = Array.from({ length: 12 }, (_, index) => ({ id: index + 1, message: `Fortune <${index + 1}> & more` }));
  return reply.viewAsync('fortunes.hbs', { title: 'Fortunes', rows });
});

await app.register(serveStatic, { root: resolve('bench/data/static'), prefix: '/static/' });

await app.register(
  async (api) => {
    api.addHook('onRequest', (_request, reply, done) => {
      reply.header('X-Request-Seen', '1');
      done();
    });
    api.addHook('onRequest', (request, reply, done) => {
      if (request.headers['x-blocked'] === undefined) done();
      else reply.code(403).send();
    });
    api.addHook('onRequest', (_request, _reply, done) => {
      requests = requests + 1;
      done();
    });
    const schema = {
      params: object({ id: integer }),
      querystring: object({ limit: integer }),
      response: { 200: object({ route: integer, id: integer, limit: integer }) },
    };
    for (let route = 0; route < 1000; route++) {
      api.get<{ Params: { id: number }; Querystring: { limit: number } }>(
        `/r${route}/users/:id`,
        { schema },
        async (request) => ({
          route,
          id: request.params.id,
          limit: request.query.limit,
        }),
      );
    }
  },
  { prefix: '/api' },
);

await app.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
