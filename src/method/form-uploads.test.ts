import { fetch, FormData } from 'undici';
import { z } from 'zod';
import {
  Bean,
  BindingResult,
  Configuration,
  EnableWebMvc,
  Field,
  mapOf,
  ModelAttribute,
  MultipartFile,
  NotBlank,
  NotEmpty,
  PostMapping,
  RequestBody,
  RequestParam,
  RequestPart,
  StandardServletMultipartResolver,
  RestController,
  setOf,
  Valid,
} from '../index';
import { serve } from '../test-support/serve';
import { faultsOf, serveBeans } from './fixtures/application';
import { codesOf, formSite } from './fixtures/form-site';

class Album {
  @NotBlank title: string;
  @NotEmpty cover: MultipartFile;
  @Field([MultipartFile]) pages: MultipartFile[];
}

class Caption {
  @NotBlank text: string;
}

const nameOf = (file) => file?.getOriginalFilename();
const schema = z.object({ cover: z.custom((value) => value instanceof MultipartFile) });

@RestController
class Uploads {
  @PostMapping('/one')
  async one(@RequestParam('file') @NotEmpty file: MultipartFile, @RequestParam('note') note: string) {
    return [nameOf(file), String(await file.getBytes()), note];
  }

  @PostMapping('/optional')
  optional(@RequestPart({ name: 'file', required: false }) file: MultipartFile) {
    return { name: nameOf(file) };
  }

  @PostMapping('/many')
  many(
    @RequestParam({ name: 'file', type: [MultipartFile] }) list: MultipartFile[],
    @RequestPart({ name: 'file', type: setOf(MultipartFile) }) set: Set<MultipartFile>,
  ) {
    return [list.map(nameOf), set.size];
  }

  @PostMapping('/all')
  all(
    @RequestParam({ type: mapOf(MultipartFile) }) first: Record<string, MultipartFile>,
    @RequestParam({ type: mapOf([MultipartFile], Map) }) every: Map<string, MultipartFile[]>,
  ) {
    return [nameOf(first.file), nameOf(first.other), every.get('file').map(nameOf)];
  }

  @PostMapping('/album')
  album(@Valid { title, cover, pages }: Album, result: BindingResult) {
    return { title, cover: nameOf(cover), pages: pages?.map(nameOf), errors: codesOf(result) };
  }

  @PostMapping('/schema')
  withSchema(@Valid({ schema }) @ModelAttribute form: object) {
    return [nameOf(form.cover)];
  }

  @PostMapping('/part')
  part(@Valid @RequestPart('caption') caption: Caption, @RequestPart({ name: 'note', required: false }) note: string) {
    return { ...caption, note };
  }
}

let app;
beforeAll(async () => (app = await formSite([Uploads])));

async function upload(path, ...fields) {
  const body = new FormData();
  for (const [name, value] of fields) body.append(name, value);
  return (await fetch(app.origin + path, { method: 'POST', body })).json();
}

const file = (name, content = 'content', type = 'text/plain') => new File([content], name, { type });
const json = (text) => file('blob', text, 'application/json');

describe('a MultipartFile parameter', () => {
  it('has its name and content, beside the text fields', async () => {
    expect(await upload('/one', ['file', file('书.txt')], ['note', 'ü'])).toEqual(['书.txt', 'content', 'ü']);
  });

  it.each([
    ['missing', []],
    ['text', [['file', 'text']]],
    ['against its constraint', [['file', file('a', '')]]],
  ])('is a 400 that names it when it is %s', async (_, fields) => {
    expect(await upload('/one', ['note', 'n'], ...fields)).toMatchObject({
      status: 400,
      detail: expect.stringContaining('file'),
    });
  });

  it('is a 400 in a request that is no upload, unless it is optional', async () => {
    expect((await app.postForm('/one', 'file=a&note=n')).json()).toMatchObject({
      status: 400,
      detail: expect.stringContaining('multipart'),
    });
    expect((await app.postForm('/optional', '')).json()).toEqual({});
  });

  it('can be a list, a set or a map of all files', async () => {
    const fields = [
      ['file', file('a')],
      ['file', file('b')],
      ['other', file('c')],
    ];
    expect(await upload('/many', ...fields)).toEqual([['a', 'b'], 2]);
    expect(await upload('/all', ...fields)).toEqual(['a', 'c', ['a', 'b']]);
  });

  it('stops the start if nothing reads uploads', async () => {
    @EnableWebMvc
    class Config {}
    await expect(serve([Config, Uploads])).rejects.toThrow(/Uploads.*multipartResolver/);
  });
});

describe('a file in a form object', () => {
  it('binds alone and in a list', async () => {
    const album = await upload(
      '/album',
      ['title', 't'],
      ['cover', file('c')],
      ['pages', file('1')],
      ['pages', file('2')],
    );
    expect(album).toEqual({ title: 't', cover: 'c', pages: ['1', '2'], errors: [] });
  });

  it('is validated', async () => {
    expect((await upload('/album', ['title', 't'], ['cover', file('c', '')])).errors).toEqual(['cover:NotEmpty']);
  });

  it('is a field error where text belongs, as text is where a file belongs', async () => {
    const { errors } = await upload('/album', ['title', file('t')], ['cover', 'text']);
    expect(errors.sort()).toEqual(['cover:typeMismatch', 'title:typeMismatch']);
  });

  it('reaches a schema', async () => expect(await upload('/schema', ['cover', file('c')])).toEqual(['c']));
});

describe('@RequestPart', () => {
  it('reads each part by its own type', async () => {
    expect(await upload('/part', ['caption', json('{"text":"t"}')], ['note', 'ü'])).toEqual({ text: 't', note: 'ü' });
  });

  it.each([
    ['missing', 400, ['note', 'n']],
    ['invalid', 400, ['caption', json('{}')]],
    ['broken', 400, ['caption', json('{')]],
    ['of another type', 415, ['caption', file('c', 'x', 'image/png')]],
  ])('answers a part that is %s with %d', async (_, status, field) => {
    expect((await upload('/part', field)).status).toBe(status);
  });
});

it('an upload to a handler that wants the whole body is a 400, since the body has become its parts', async () => {
  @Configuration
  class Multipart {
    @Bean multipartResolver(): StandardServletMultipartResolver {
      return new StandardServletMultipartResolver();
    }
  }
  @RestController
  class Notes {
    @PostMapping('/') add(@RequestBody text: string) {
      return text;
    }
  }
  const app = await serveBeans([Multipart, Notes]);
  const { status } = await app.request('POST', '/', {
    headers: { 'content-type': 'multipart/form-data; boundary=B' },
    body: '--B\r\nContent-Disposition: form-data; name="note"\r\n\r\nhello\r\n--B--\r\n',
  });
  expect([status, faultsOf(app)]).toEqual([400, []]);
});
