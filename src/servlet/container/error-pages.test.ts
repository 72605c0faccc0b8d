import { HttpServlet } from '../../index';
import { serve } from '../../test-support/serve';

class Page extends HttpServlet {
  service(request, response) {
    response.getWriter().write(`page ${request.getServletPath()}`);
  }
}

const withPages = (...pages) =>
  serve({
    onStartup(context) {
      context.addServlet('pages', new Page()).addMapping('*.hbs', '*.html', '*.htm', '/error');
      for (const page of pages) context.addErrorPage(...page);
    },
  });

describe('an error page that can only be HTML', () => {
  it.each(['/404.hbs', '/404.html', '/404.htm?a=b'])('is passed over for a JSON client: %s', async (page) => {
    const app = await withPages([404, page]);
    const reply = await app.get('/nope', { accept: 'application/json, text/plain, */*' });
    expect(reply.headers).toMatchObject({ 'content-type': 'application/problem+json', vary: 'Accept' });
    expect(reply.json().status).toBe(404);
  });

  it.each(['*/*', 'text/html', 'application/json;q=0.5, text/html', 'no type'])('is shown for %s', async (accept) => {
    const app = await withPages([404, '/404.hbs']);
    const reply = await app.get('/nope', { accept });
    expect(reply).toMatchObject({ status: 404, text: 'page /404.hbs', headers: { vary: 'Accept' } });
  });

  it('gives way to the next page that applies', async () => {
    const app = await withPages([404, '/404.hbs'], ['/error']);
    const reply = await app.get('/nope', { accept: 'application/json' });
    expect(reply).toMatchObject({ status: 404, text: 'page /error', headers: { vary: 'Accept' } });
  });
});

it('shows any other error page to every client', async () => {
  const app = await withPages([404, '/error?as=a.html']);
  const reply = await app.get('/nope', { accept: 'application/json' });
  expect([reply.text, reply.headers.vary]).toEqual(['page /error', undefined]);
});
