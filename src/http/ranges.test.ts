import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { RecordedOutput } from './fixtures/messages';
import { ByteArrayResource, FileSystemResource, InputStreamResource, MediaType, type Resource } from '../index';
import { writeResource } from './ranges';

const folder = mkdtempSync(join(tmpdir(), 'ranges-'));
const file = join(folder, 'digits.txt');
writeFileSync(file, '0123456789');
afterAll(() => rmSync(folder, { recursive: true }));

async function answer(resource: Resource, range?: string, ifRange?: string) {
  const output = new RecordedOutput();
  output.headers.setETag('v1');
  output.headers.setLastModified(0);
  let status = 200;
  await writeResource(resource, MediaType.TEXT_PLAIN, output, {
    range,
    ifRange,
    maxRanges: 3,
    setStatus: (set) => (status = set),
  });
  return { status, body: output.bytes.toString(), headers: output.headers.toSingleValueMap() };
}

describe.each([
  ['a file', new FileSystemResource(file)],
  ['bytes', new ByteArrayResource(Buffer.from('0123456789'))],
])('ranges of %s', (_name, resource) => {
  it.each([
    [undefined, 200, '0123456789', undefined],
    ['bytes=0-3', 206, '0123', 'bytes 0-3/10'],
    ['bytes=7-99', 206, '789', 'bytes 7-9/10'],
    ['bytes=-2', 206, '89', 'bytes 8-9/10'],
    ['bytes=-99', 206, '0123456789', 'bytes 0-9/10'],
    ...['bytes=10-', 'bytes=3-1', 'bytes=x', 'lines=0-1', 'bytes=0-1,99-', 'bytes=0-,0-'].map(
      (range) => [range, 416, '', 'bytes */10'] as const,
    ),
  ])('%s gives %s', async (range, status, body, contentRange) => {
    const reply = await answer(resource, range);
    expect([reply.status, reply.body, reply.headers['Content-Range'], reply.headers['Accept-Ranges']]).toEqual([
      status,
      body,
      contentRange,
      'bytes',
    ]);
  });

  it('sends several ranges as parts, with the exact length', async () => {
    const { body, headers } = await answer(resource, 'bytes=0-1, 8-');
    const boundary = headers['Content-Type']!.replace('multipart/byteranges; boundary=', '');
    const part = (range: string, text: string) =>
      `\r\n--${boundary}\r\nContent-Type: text/plain\r\nContent-Range: bytes ${range}/10\r\n\r\n${text}`;
    expect(body).toBe(`${part('0-1', '01')}${part('8-9', '89')}\r\n--${boundary}--`);
    expect(headers['Content-Length']).toBe(String(body.length));
  });

  it.each([
    ['"v1"', 206],
    ['"v0"', 200],
    ['W/"v1"', 200],
    ['Thu, 01 Jan 1970 00:00:00 GMT', 206],
    ['Fri, 02 Jan 1970 00:00:00 GMT', 200],
  ])('If-Range %s gives %s', async (ifRange, status) => {
    expect((await answer(resource, 'bytes=0-1', ifRange)).status).toBe(status);
  });

  it('names the limit on ranges', async () => {
    await expect(answer(resource, 'bytes=0-0,1-1,2-2,3-3')).rejects.toThrow('ranges limit of 3');
  });
});

describe('writeResource', () => {
  it('sends a stream whole, and once', async () => {
    const resource = new InputStreamResource(Readable.from(['ab']));
    expect(await answer(resource, 'bytes=0-0')).toMatchObject({ status: 200, body: 'ab' });
    await expect(answer(resource)).rejects.toThrow('WEBMVC_RESOURCE_ALREADY_READ');
  });

  it('closes a stream that HEAD leaves unread', async () => {
    const stream = Readable.from(['ab']);
    await writeResource(new InputStreamResource(stream), undefined, new RecordedOutput(true));
    expect(stream.destroyed).toBe(true);
  });

  it('fails for a missing file, naming it', async () => {
    const missing = new FileSystemResource(join(folder, 'gone.txt'));
    expect(await missing.exists()).toBe(false);
    await expect(answer(missing)).rejects.toThrow('gone.txt');
  });
});
