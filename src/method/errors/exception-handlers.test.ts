import {
  Bean,
  Configuration,
  Controller,
  ControllerAdvice,
  DateFormatter,
  defineAnnotation,
  ErrorResponseException,
  ExceptionHandler,
  GetMapping,
  HandlerMethod,
  HttpMessageNotReadableException,
  Integer,
  Order,
  PostMapping,
  RedirectAttributes,
  RequestBody,
  RequestParam,
  ResponseEntityExceptionHandler,
  ResponseStatus,
  ResponseStatusException,
  RestController,
  RestControllerAdvice,
  SimpleMappingExceptionResolver,
} from '../../index';
import { faultsOf, serveBeans, serveResult, startFailure } from '../fixtures/application';

class ShopError extends Error {}
class SoldOut extends ShopError {}
class LastOneSold extends SoldOut {}

const serveThrowing = (thrown, ...beans) => serveResult(() => Promise.reject(thrown), { beans });
const answerTo = async (thrown, ...beans) => (await serveThrowing(thrown, ...beans)).get('/');

describe('the exception handler', () => {
  @RestControllerAdvice
  class ByClass {
    @ExceptionHandler shop(error: ShopError) {
      return `shop ${error.message}`;
    }
    @ExceptionHandler soldOut(error: SoldOut, handler: HandlerMethod) {
      return `sold out ${error.message} in ${handler}`;
    }
    @ExceptionHandler([RangeError, SyntaxError]) either(error: RangeError | SyntaxError) {
      return error.name;
    }
  }

  it.each([
    ['of the closest class', new LastOneSold('a'), 'sold out a in Only.handle'],
    ['of a cause', new Error('a', { cause: new Error('b', { cause: new ShopError('c') }) }), 'shop c'],
    ['of the error before that of its cause', new ShopError('a', { cause: new SoldOut('b') }), 'shop a'],
    ['of several classes', new Error('a', { cause: new SyntaxError() }), 'SyntaxError'],
  ])('%s is chosen', async (_, error, text) => {
    expect((await answerTo(error, ByClass)).text).toBe(text);
  });

  it('of the controller comes first, then advice by order and selector', async () => {
    const Audited = defineAnnotation('Audited');
    class Base {
      fail() {
        throw new SoldOut();
      }
    }
    @RestController
    class Own extends Base {
      @GetMapping('/own') override fail() {
        super.fail();
      }
      @ExceptionHandler(Error) any() {
        return 'own';
      }
    }
    @RestController
    @Audited
    class Marked extends Base {
      @GetMapping('/marked') override fail() {
        super.fail();
      }
    }
    @RestController
    class Other extends Base {
      @GetMapping('/other') override fail() {
        super.fail();
      }
    }
    const advice = (name, order, selectors) => {
      @RestControllerAdvice({ name, ...selectors })
      @Order(order)
      class Advice {
        @ExceptionHandler(Error) any() {
          return name;
        }
      }
      return Advice;
    };
    const all = [
      advice('general', 3, {}),
      advice('byType', 2, { assignableTypes: Base }),
      advice('byMark', 1, { annotations: Audited }),
    ];
    const app = await serveBeans([Own, Marked, Other, ...all]);
    const replies = await Promise.all(['/own', '/marked', '/other', '/unmapped'].map((path) => app.get(path)));
    expect(replies.map(({ text }) => text)).toEqual(['own', 'byMark', 'byType', 'general']);
  });

  it.each([
    ['application/json', '{"as":"json"}'],
    ['text/html, application/json;q=0.5', '<p>html'],
    ['text/*', '<p>html'],
    ['text/html;q=0, text/*', 'other'],
    ['image/png', 'other'],
  ])('for Accept: %s is chosen by what it produces', async (accept, text) => {
    @RestControllerAdvice
    class ByType {
      @ExceptionHandler({ exception: SoldOut, produces: 'text/html' }) html() {
        return '<p>html';
      }
      @ExceptionHandler({ exception: SoldOut, produces: 'application/json' }) json() {
        return { as: 'json' };
      }
      @ExceptionHandler(SoldOut) other() {
        return 'other';
      }
    }
    const app = await serveThrowing(new SoldOut(), ByType);
    expect(await app.get('/', { accept })).toMatchObject({ text, headers: { vary: 'Accept' } });
  });

  it.each([['text'], [undefined], [{ status: 418 }]])('gets a thrown %p as the cause of an Error', async (thrown) => {
    @RestControllerAdvice
    class Any {
      @ExceptionHandler any(error: Error) {
        return [error.cause];
      }
    }
    expect((await answerTo(thrown, Any)).json()).toEqual([thrown ?? null]);
    expect((await answerTo(thrown)).status).toBe(500);
  });

  it.each([
    ['throws the error again', (error) => Promise.reject(error), 0],
    ['fails', () => Promise.reject(new TypeError()), 1],
  ])('that %s leaves it to the next resolver', async (_, handle, warnings) => {
    @RestControllerAdvice
    class Unsure {
      @ExceptionHandler any(error: Error) {
        return handle(error);
      }
    }
    const app = await serveThrowing(new ResponseStatusException(410, 'Gone for good'), Unsure);
    expect((await app.get('/')).json()).toMatchObject({ status: 410, detail: 'Gone for good' });
    expect(app.logs.filter(({ level }) => level === 'warn')).toHaveLength(warnings);
  });

  it("redirects with attributes that the application's formatters print", async () => {
    @ControllerAdvice
    class Later {
      @ExceptionHandler(SoldOut) later(attributes: RedirectAttributes) {
        attributes.addAttribute('from', new Date('2024-02-29'));
        return 'redirect:/wait';
      }
    }
    const hooks = { addFormatters: (registry) => registry.addFormatter(new DateFormatter('dd.MM.yyyy')) };
    const app = await serveResult(() => Promise.reject(new SoldOut()), { beans: [Later], hooks });
    expect((await app.get('/')).headers.location).toBe('/wait?from=29.02.2024');
  });

  it('must say what it handles, and have no rival', async () => {
    @ControllerAdvice
    class Vague {
      @ExceptionHandler any() {}
    }
    @Controller
    class Twice {
      @ExceptionHandler(SoldOut) a() {}
      @ExceptionHandler(SoldOut) b() {}
    }
    expect(await startFailure([Vague])).toMatch(/WEBMVC_BAD_EXCEPTION_HANDLER: Vague.any does not say which errors/);
    expect(await startFailure([Twice])).toMatch(/Twice.a and Twice.b both handle SoldOut. Remove one/);
  });
});

describe('without a handler', () => {
  it("the status comes from the error's class, or from a cause", async () => {
    @ResponseStatus({ code: 409, reason: 'Sold out' })
    class Annotated extends Error {}
    const reply = await answerTo(new Error('outer', { cause: new Annotated() }));
    expect(reply.json()).toMatchObject({ status: 409, detail: 'Sold out' });
  });

  it('a SimpleMappingExceptionResolver shows a view', async () => {
    @Configuration
    class Pages {
      @Bean errorViews(): SimpleMappingExceptionResolver {
        const resolver = new SimpleMappingExceptionResolver();
        resolver.setExceptionMappings({ ShopError: 'redirect:/sorry' });
        return resolver;
      }
    }
    expect((await answerTo(new SoldOut(), Pages)).headers.location).toBe('/sorry');
  });
});

describe('ResponseEntityExceptionHandler', () => {
  @ControllerAdvice
  class Problems extends ResponseEntityExceptionHandler {
    override handleTypeMismatch(error, headers, _status, request) {
      return super.handleTypeMismatch(error, headers, 422, request);
    }
  }
  @RestController
  class Items {
    @GetMapping('/') find(@RequestParam({ name: 'id', type: Integer }) id: number) {
      return id;
    }
    @PostMapping('/notes') add(@RequestBody text: string) {
      return text;
    }
  }

  it("answers the framework's errors with problems and their headers, also to a browser", async () => {
    const reply = await (await serveBeans([Items, Problems])).request('PUT', '/', { headers: { accept: 'text/html' } });
    expect(reply).toMatchObject({
      status: 405,
      headers: { allow: 'GET, HEAD, OPTIONS', 'content-type': 'application/problem+json' },
    });
  });

  it('lets one kind be answered otherwise', async () => {
    const app = await serveBeans([Items, Problems]);
    expect([(await app.get('/?id=x')).status, (await app.get('/')).status]).toEqual([422, 400]);
  });

  it('closes the connection rather than read a body that is too large', async () => {
    const app = await serveBeans([Items, Problems], {}, { limits: { bodySize: 4 } });
    const reply = await app.request('POST', '/notes', { body: 'too long' });
    expect(reply).toMatchObject({ status: 413, headers: { connection: 'close' } });
  });

  it('does not blame the client for the cause of another error', async () => {
    const error = new Error('The supplier sent nonsense', { cause: new HttpMessageNotReadableException('secret') });
    expect((await answerTo(error, Problems)).status).toBe(500);
  });

  it.each([
    new Error('secret'),
    new ResponseStatusException(502, 'secret'),
    new ErrorResponseException(503, 'secret'),
    'secret',
  ])('keeps the detail of %p for the log, as the container does', async (thrown) => {
    for (const app of [await serveThrowing(thrown), await serveThrowing(thrown, Problems)]) {
      for (const accept of ['text/html', 'application/json']) {
        const { status, text } = await app.get('/', { accept });
        expect([status >= 500, text.includes('secret')]).toEqual([true, false]);
      }
      expect(faultsOf(app)[0].err.message).toContain('secret');
    }
  });
});
