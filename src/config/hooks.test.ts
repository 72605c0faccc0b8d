import {
  AbstractHttpMessageConverter,
  Controller,
  defineAnnotation,
  Field,
  GetMapping,
  MediaType,
  ModelAndView,
  PostMapping,
  RequestBody,
  RequestParam,
  ResponseBody,
  ResponseStatusException,
  Valid,
  Validator,
} from '../index';
import { serveBeans } from '../method/fixtures/application';

class Note {
  @Field text: string = 'note';
}

class CsvConverter extends AbstractHttpMessageConverter {
  constructor() {
    super(MediaType.valueOf('text/csv'));
  }
  supports(type) {
    return type === Note;
  }
  writeInternal(note, output) {
    output.write(`text\n${note.text}`);
  }
}

const Shout = defineAnnotation('Shout');

@Controller
class Notes {
  @GetMapping('/note') @ResponseBody show() {
    return new Note();
  }
  @GetMapping('/bare') bare() {
    return new Note();
  }
  @GetMapping('/flag') @ResponseBody flag(@RequestParam('on') on: boolean) {
    return on;
  }
  @GetMapping('/never') never() {
    return new Promise(() => {});
  }
  @GetMapping('/gone') gone() {
    throw new ResponseStatusException(410);
  }
  @GetMapping('/broken') broken() {
    throw new Error();
  }
  @PostMapping('/note') @ResponseBody add(@Valid @RequestBody note: Note) {
    return note;
  }
}

const serveNotes = (hooks) => serveBeans([Notes], hooks);
const addCsv = (converters) => void converters.push(new CsvConverter());
const addTeapot = (resolvers) =>
  void resolvers.push({ resolveException: (_request, response) => (response.setStatus(418), new ModelAndView()) });

it('configureContentNegotiation lets a parameter choose, and sets the default', async () => {
  const csv = MediaType.valueOf('text/csv');
  const app = await serveNotes({
    extendMessageConverters: addCsv,
    configureContentNegotiation: (configurer) => configurer.favorParameter(true).defaultContentType(csv),
  });
  expect((await app.get('/note')).text).toBe('text\nnote');
  expect((await app.get('/note?format=json', { accept: 'text/csv' })).json()).toEqual({ text: 'note' });
  expect((await app.get('/note?format=xml')).json()).toMatchObject({
    status: 406,
    detail: expect.stringContaining('json'),
  });
});

it('configureAsyncSupport limits the wait for a promise', async () => {
  const app = await serveNotes({ configureAsyncSupport: (configurer) => configurer.setDefaultTimeout(5) });
  expect((await app.get('/never')).status).toBe(503);
});

it('addFormatters changes what a parameter may be', async () => {
  const app = await serveNotes({
    addFormatters: (registry) => registry.addConverter(String, Boolean, (text) => text === 'ja'),
  });
  expect((await app.get('/flag?on=ja')).text).toBe('true');
});

it('addCorsMappings opens a path to other origins', async () => {
  const app = await serveNotes({ addCorsMappings: (registry) => registry.addMapping('/note') });
  expect((await app.get('/note', { origin: 'https://example.org' })).headers['access-control-allow-origin']).toBe('*');
});

it("addArgumentResolvers supplies a parameter with the application's own annotation", async () => {
  @Controller
  class Echo {
    @GetMapping('/') @ResponseBody echo(@Shout('q') text: string) {
      return text;
    }
  }
  const resolver = {
    supportsParameter: (parameter) => parameter.hasParameterAnnotation(Shout),
    resolveArgument: async (parameter, _container, request) =>
      request.getParameter(parameter.getParameterAnnotation(Shout).value).toUpperCase(),
  };
  const app = await serveBeans([Echo], { addArgumentResolvers: (resolvers) => resolvers.push(resolver) });
  expect((await app.get('/?q=hey')).text).toBe('HEY');
});

it('addReturnValueHandlers takes over a class of result, but not from @ResponseBody', async () => {
  const handler = {
    supportsReturnType: (returnType) => returnType.getParameterType() === Note,
    handleReturnValue(note, _returnType, container, request) {
      container.setRequestHandled(true);
      request.getResponse().write(`handled ${note.text}`);
    },
  };
  const app = await serveNotes({ addReturnValueHandlers: (handlers) => handlers.push(handler) });
  expect([(await app.get('/bare')).text, (await app.get('/note')).text]).toEqual(['handled note', '{"text":"note"}']);
});

it.each([
  ['configureMessageConverters replaces', 406],
  ['extendMessageConverters adds to', 200],
])('%s the converters', async (name, statusForJson) => {
  const app = await serveNotes({ [name.split(' ')[0]]: addCsv });
  expect((await app.get('/note', { accept: 'text/csv' })).text).toBe('text\nnote');
  expect((await app.get('/note', { accept: 'application/json' })).status).toBe(statusForJson);
});

it.each([
  ['configureHandlerExceptionResolvers replaces', 418],
  ['extendHandlerExceptionResolvers adds to', 410],
])('%s the resolvers', async (name, statusForGone) => {
  const app = await serveNotes({ [name.split(' ')[0]]: addTeapot });
  expect([(await app.get('/broken')).status, (await app.get('/gone')).status]).toEqual([418, statusForGone]);
});

it('getValidator decides what @Valid checks', async () => {
  const validator = Validator.forInstanceOf(Note, async (note, errors) => {
    if (note.text === 'spam') errors.rejectValue('text', 'spam', 'is spam');
  });
  const app = await serveNotes({ getValidator: () => validator });
  expect((await app.postJson('/note', { text: 'spam' })).json().errors).toMatchObject([
    { field: 'text', code: 'spam' },
  ]);
  expect((await app.postJson('/note', { text: 'ham' })).status).toBe(200);
});
