import { afterEach, beforeEach, test } from 'node:test';
import {
  flash,
  get,
  jsonPath,
  type MockMvc,
  MockMvcBuilders,
  model,
  post,
  redirectedUrl,
  status,
  view,
} from 'webmvc/testing';
import { WEB_ROOT, WebConfig } from './web-config';

let mvc: MockMvc;

beforeEach(async () => {
  mvc = await MockMvcBuilders.applicationSetup(WebConfig, { webRoot: WEB_ROOT }).build();
});

afterEach(() => mvc.close());

test('shows the guestbook', async () => {
  await mvc.perform(get('/')).andExpect(status().isOk()).andExpect(view().name('guestbook'));
});

test('shows the form again if the name is missing', async () => {
  await mvc
    .perform(post('/').param('name', ' ').param('message', 'Hello'))
    .andExpect(view().name('guestbook'))
    .andExpect(model().attributeHasFieldErrors('entryForm', 'name'));
});

test('keeps an entry, and thanks its author', async () => {
  await mvc
    .perform(post('/').param('name', 'Ada').param('message', 'Hello'))
    .andExpect(redirectedUrl('/'))
    .andExpect(flash().attribute('notice', 'Thank you, Ada!'));
  await mvc.perform(get('/api/entries')).andExpect(jsonPath('$[0].message').value('Hello'));
});

test('checks JSON by the same rules', async () => {
  await mvc.perform(post('/api/entries').json({ name: 'Ada', message: 'Hello' })).andExpect(status().isCreated());
  await mvc.perform(post('/api/entries').json({ name: 'Ada' })).andExpect(status().isBadRequest());
});
