import { Cookie, MethodArgumentNotValidException } from '../index';
import { recordingLogger } from '../test-support/serve';
import { ApiController, PageController, Prices, SoldOut, WebConfig, webRoot } from './fixtures/shop';
import {
  containsString,
  content,
  cookie,
  flash,
  forwardedUrl,
  forwardedUrlPattern,
  get,
  handler,
  hasSize,
  header,
  jsonPath,
  MockMvcBuilders,
  model,
  post,
  print,
  put,
  redirectedUrl,
  redirectedUrlPattern,
  resolvedException,
  status,
  view,
} from './index';

let mvc;
beforeAll(async () => {
  mvc = await MockMvcBuilders.applicationSetup([WebConfig, Prices], { webRoot, logger: recordingLogger() }).build();
});
afterAll(() => mvc.close());

const failureOf = (actions) =>
  actions.then(
    () => Promise.reject(new Error('It passed')),
    (error) => error,
  );

const item = () => get('/items/{id}', 7);
const invalid = () => post('/orders').param('item', ' ').param('count', 'x');
const valid = () => post('/orders').param('item', 'tea');
const taste = () => get('/taste').cookie(new Cookie('flavour', 'sel; poivré'));

describe.each([
  [item, status().isOk(), status().isNotFound(), 'Status: expected 404, but found 200.'],
  [item, status().is2xxSuccessful(), status().is4xxClientError(), 'Status: expected 4xx'],
  [() => get('/refuse'), status().reason('Members only'), status().reason(/Staff/), 'Reason: expected /Staff/'],
  [
    item,
    header().string('content-type', /json/),
    header().string('ETag', 'x'),
    "Header ETag: expected 'x', but found nothing",
  ],
  [item, header().exists('Date'), header().exists('ETag'), 'Header ETag'],
  [item, header().doesNotExist('ETag'), header().doesNotExist('Date'), 'Header Date: expected nothing'],
  [taste, cookie().value('last', 'sel; poivré'), cookie().value('last', 'x'), 'Cookie last, value'],
  [taste, cookie().maxAge('last', 60), cookie().exists('other'), 'Cookie other: expected it to be set'],
  [taste, cookie().httpOnly('last', true), cookie().secure('last', true), 'Cookie last, Secure'],
  [taste, cookie().sameSite('last', 'Lax'), cookie().path('last', '/'), 'Cookie last, Path'],
  [taste, content().encoding('utf-8'), content().contentType('text/plain'), 'Content type: expected text/plain'],
  [item, content().contentTypeCompatibleWith('application/*'), content().bytes(Buffer.of(1)), 'Content: expected'],
  [taste, content().string(containsString('é')), content().string(containsString('z')), "text that contains 'z'"],
  [taste, content().string(expect.stringContaining('sel')), jsonPath('$.a').doesNotExist(), 'The content is not JSON'],
  [item, content().json('{"tags":[{},{"name":"a"}]}'), content().json({ id: 7 }, true), 'JSON content'],
  [
    item,
    jsonPath('$.tags[-1].name').value('b'),
    jsonPath('$.id').value('7'),
    "JSON path $.id: expected '7', but found 7",
  ],
  [item, jsonPath('$.tags[*].name', ['a', 'b']), jsonPath('$.tags[*].name', ['b', 'a']), 'JSON path $.tags[*].name'],
  [item, jsonPath('$..price').value(10), jsonPath('$..cost').exists(), 'expected a value, but found []'],
  [item, jsonPath('tags.length()', 2), jsonPath('$.tags', hasSize(3)), 'a list of 3'],
  [item, jsonPath("$['odd.key']").isEmpty(), jsonPath('$.none').isEmpty(), 'an empty value'],
  [item, jsonPath('$.note').hasJsonPath(), jsonPath('$.note').exists(), 'but found null'],
  [item, jsonPath('$.note').doesNotExist(), jsonPath('$.note').doesNotHaveJsonPath(), 'but found null'],
  [item, jsonPath('$.constructor').doesNotExist(), jsonPath('$.none').value(null), 'expected null, but found nothing'],
  [item, jsonPath('$.tags[0]').isMap(), jsonPath('$.tags').isMap(), 'expected an object'],
  [item, jsonPath('$.price', (price) => price > 5), jsonPath('$.price', async () => false), 'cannot be async'],
  [item, handler().handlerType(ApiController), handler().handlerType(PageController), 'expected PageController'],
  [item, handler().methodName('item'), view().name('item'), 'There is no model and view'],
  [invalid, view().name('form'), view().name('done'), "View name: expected 'done', but found 'form'"],
  [
    invalid,
    model().attribute('order', { item: ' ', count: 1 }),
    model().attribute('order', { item: ' ' }),
    'Model attribute order',
  ],
  [invalid, model().attributeExists('order'), model().attributeDoesNotExist('order'), 'Model attribute order'],
  [invalid, model().size(1), model().hasNoErrors(), 'order.item NotBlank'],
  [invalid, model().errorCount(2), model().attributeErrorCount('order', 1), 'Errors of order: expected 1'],
  [
    invalid,
    model().attributeHasFieldErrors('order', 'item', 'count'),
    model().attributeHasErrors('oder'),
    'It has: order.',
  ],
  [
    invalid,
    model().attributeHasFieldErrorCode('order', 'count', 'typeMismatch'),
    model().attributeHasFieldErrors('order', 'x'),
    'order.x',
  ],
  [valid, redirectedUrl('/orders/{id}', 7), redirectedUrl(null), 'Redirect: expected nothing'],
  [valid, redirectedUrlPattern('/orders/*'), forwardedUrlPattern('/**'), 'Forward: expected a URL like /**'],
  [valid, flash().attribute('message', 'Ordered tea'), flash().attributeExists('note'), 'Flash attribute note'],
  [valid, view().name('redirect:/orders/7'), flash().attributeCount(0), 'Number of flash attributes'],
  [() => get('/old'), forwardedUrl('/orders/new?from=old'), handler().methodName('form'), "but found 'old'"],
  [
    () => post('/orders').param('item', 'moon'),
    resolvedException(SoldOut, /moon/),
    view().name('form'),
    "but found 'sorry'",
  ],
  [
    () => post('/orders.json').json({}),
    resolvedException(MethodArgumentNotValidException),
    resolvedException(SoldOut),
    'expected SoldOut',
  ],
  [item, (result) => expect(result.getInterceptors()).toEqual([]), () => expect(1).toBe(2), 'toBe'],
  [item, async () => true, () => false, 'The matcher returned false'],
  [item, status().is(200), status(), 'That is no matcher yet'],
  [item, status().is((code) => code < 300), status().isOk, 'The matcher was not called'],
])('expectation %#', (builder, right, wrong, message) => {
  test(`passes what is right, and otherwise says "${message}"`, async () => {
    const actions = mvc.perform(builder());
    await actions.andExpect(right);
    expect((await failureOf(actions.andExpect(wrong))).message).toContain(message);
  });
});

describe('a failure', () => {
  test('prints the exchange', async () => {
    const { message } = await failureOf(
      mvc.perform(invalid().sessionAttr('user', 'ada')).andExpect(status().isFound()),
    );
    expect(message).toMatch(
      /^> POST \/orders\n[^]*^> item=%20&count=x\n\nHandler: +PageController.submit\nView: +form$/m,
    );
    expect(message).toMatch(
      /^Errors: +order.count typeMismatch[^]*^Session: +user = 'ada'\n\n< 200 OK\n[^]*^< <p>Order/m,
    );
  });

  test("has a stack that starts at the test's line", async () => {
    const actions = mvc.perform(item()).andExpect(status().isOk());
    const [failing, here] = [actions.andExpect(status().isGone()), new Error()];
    const placeOf = ({ stack }) =>
      /^ +at .*expectations.test.ts:\d+/.exec(stack.split('\n').find((line) => /^ +at /.test(line)))[0];
    expect(placeOf(await failureOf(failing))).toBe(placeOf(here));
  });

  test('shows the error behind a 500', async () => {
    const actions = mvc.perform(get('/broken'));
    expect((await actions).getUnresolvedException().message).toBe('The disk is full');
    expect((await failureOf(actions.andExpect(status().isOk()))).message).toMatch(
      /Thrown: +Error: The disk is full\n.*shop.ts/,
    );
  });

  test('of andExpectAll lists every miss', async () => {
    const actions = mvc.perform(item()).andExpectAll(status().isGone(), status().isOk(), jsonPath('$.id', 8));
    expect((await failureOf(actions)).message).toMatch(/Status: .*\nJSON path/);
  });

  test('is what comes of a request that never ends', async () => {
    const { message } = await failureOf(mvc.perform(get('/never').timeout(20)));
    expect(message).toMatch(/still running after 20 ms[^]*ApiController.never[^]*no response/);
  });

  test('names the part of a JSON path that is not supported', () => {
    expect(() => jsonPath('$.tags[?(@.name == "a")]')).toThrow('cannot be read from "[?(@.name');
  });
});

test('print writes the exchange, and leaves binary bodies out', async () => {
  let text = '';
  await mvc.perform(put('/echo').content(Buffer.of(0, 255))).andDo(print({ write: (more) => (text += more) }));
  expect(text).toMatch(/^> PUT \/echo\n[^]*2 bytes that are not text[^]*< 200 OK/);
});
