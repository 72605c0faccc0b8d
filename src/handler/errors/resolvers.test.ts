import { dispatch, logged, namingViews, throwing } from '../../dispatcher/fixtures/application';
import {
  GetMapping,
  HttpRequestMethodNotSupportedException,
  Locale,
  ResponseStatus,
  ResponseStatusException,
  RestController,
  SimpleMappingExceptionResolver,
  StaticMessageSource,
} from '../../index';

@ResponseStatus({ code: 409, reason: 'stock.out' })
class StockError extends Error {}
class LastItemError extends StockError {}

describe('the standard exception resolvers', () => {
  it.each([
    ['a ResponseStatusException', new ResponseStatusException(410, 'Sold'), 410, 'Sold'],
    ['a class with @ResponseStatus', new StockError(), 409, 'Ausverkauft'],
    ['its subclass', new LastItemError(), 409, 'Ausverkauft'],
    ['a cause', new Error('outer', { cause: new StockError() }), 409, 'Ausverkauft'],
    ['a 5xx, without its reason', new ResponseStatusException(502, 'secret'), 502, undefined],
    ['any other error, without its message', new Error('secret'), 500, undefined],
  ])('answer for %s', async (_what, error, status, detail) => {
    const messageSource = new StaticMessageSource();
    messageSource.addMessage('stock.out', new Locale('de'), 'Ausverkauft');
    const app = await dispatch({ '/': throwing(error), messageSource });
    const reply = await app.get('/', { 'accept-language': 'de' });
    expect([reply.status, reply.json().detail]).toEqual([status, detail]);
    expect(logged(app, 'error')).toEqual(status >= 500 ? [expect.stringContaining('secret')] : []);
  });

  it("send an error's headers once", async () => {
    const app = await dispatch({ '/': throwing(new HttpRequestMethodNotSupportedException('GET', ['PUT'])) });
    expect(await app.get('/')).toMatchObject({ status: 405, headers: { allow: 'PUT' } });
  });
});

describe('SimpleMappingExceptionResolver', () => {
  function mapping(adjust = (_resolver) => {}) {
    const errors = new SimpleMappingExceptionResolver();
    errors.setExceptionMappings({ Stock: 'short', StockError: 'stock', Range: 'range' });
    errors.setStatusCodes({ stock: 409 });
    errors.setDefaultErrorView('general');
    errors.setDefaultStatusCode(500);
    adjust(errors);
    return { errors, views: namingViews() };
  }

  it('takes the closest class, then the longest key', async () => {
    const app = await dispatch({ '/': throwing(new LastItemError()), ...mapping() });
    expect(await app.get('/')).toMatchObject({ status: 409, text: 'view stock' });
    expect(logged(app, 'error')).toEqual([]);
  });

  it('logs the fault behind a friendly page', async () => {
    const app = await dispatch({ '/': throwing(new TypeError('boom')), ...mapping() });
    expect(await app.get('/')).toMatchObject({ status: 500, text: 'view general' });
    expect(logged(app, 'error')).toEqual(['boom']);
  });

  it('leaves out exactly the excluded classes', async () => {
    const beans = mapping((errors) => errors.setExcludedExceptions(StockError));
    const app = await dispatch({ '/a': throwing(new StockError()), '/b': throwing(new LastItemError()), ...beans });
    expect([(await app.get('/a')).status, (await app.get('/b')).status]).toEqual([500, 409]);
  });

  it.each([
    ['exception', () => {}],
    ['fault', (errors) => errors.setExceptionAttribute('fault')],
    ['', (errors) => errors.setExceptionAttribute(null)],
  ])('gives the view the error as "%s"', async (name, adjust) => {
    const views = {
      resolveViewName: () => ({ render: (model, _request, response) => response.write(Object.keys(model).join()) }),
    };
    expect((await (await dispatch({ '/': throwing(new Error()), ...mapping(adjust), views })).get('/')).text).toBe(
      name,
    );
  });

  it('can be limited to some controllers', async () => {
    @RestController
    class Shop {
      @GetMapping('/shop')
      buy() {
        throw new StockError();
      }
    }
    const beans = mapping((errors) => errors.setMappedHandlerClasses(Shop));
    const app = await dispatch({ '/other': throwing(new StockError()), ...beans }, undefined, Shop);
    const replies = await Promise.all(['/shop', '/other', '/nothing'].map((path) => app.get(path)));
    expect(replies.map(({ status }) => status)).toEqual([409, 500, 404]);
  });
});
