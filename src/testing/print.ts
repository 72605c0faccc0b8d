import { inspect } from 'node:util';
import { BindingResult } from '../binding/validation/errors';
import { FieldError, type ObjectError } from '../binding/validation/object-error';
import { decodeTextExactly } from '../http/charset';
import type { HttpHeaders } from '../http/http-headers';
import { reasonPhrase } from '../http/http-status';
import { HandlerMethod } from '../spi/handler-method';
import { charsetIn } from './request-plan';
import type { MvcResult, ResultHandler } from './result';
import { attributesOf, sessionOf } from './session';

/** For `andDo`: prints the exchange, by default on standard output. */
export function print(output: { write(text: string): unknown } = process.stdout): ResultHandler {
  return (result) => output.write(`${describeExchange(result, Infinity)}\n`);
}

/** The request, what became of it inside, and the response. */
export function describeExchange(result: MvcResult, longestBody: number): string {
  const { sent, received } = result;
  const { status } = received;
  const statusLine = status === 0 ? '(no response)' : `${status} ${reasonPhrase(status)}`;
  return [
    message('>', `${sent.method} ${sent.target}`, sent.headers, sent.body, longestBody),
    insideOf(result),
    message('<', statusLine, received.headers, Buffer.concat(received.chunks), longestBody),
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

/** A value on one line, with long texts cut short. */
export function show(value: unknown, depth = 6): string {
  return inspect(value, { depth, breakLength: Infinity, compact: true, maxStringLength: 500 });
}

/** `order.name NotBlank: must not be blank` */
export function showError(error: ObjectError): string {
  const field = error instanceof FieldError ? `.${error.getField()}` : '';
  return `${error.getObjectName()}${field} ${error.getCode()}: ${error.getDefaultMessage() ?? ''}`;
}

function message(mark: string, firstLine: string, headers: HttpHeaders, body: Buffer, longestBody: number): string[] {
  const lines = [firstLine, ...[...headers].flatMap(([name, values]) => values.map((value) => `${name}: ${value}`))];
  if (body.length > 0) lines.push('', ...bodyText(body, headers, longestBody).split(/\r?\n/));
  return lines.map((line) => `${mark} ${line}`.trimEnd());
}

function bodyText(body: Buffer, headers: HttpHeaders, longest: number): string {
  const text = decodeTextExactly(body, charsetIn(headers));
  if (text === undefined || /[^\P{Cc}\t\r\n]/u.test(text)) return `(${body.length} bytes that are not text)`;
  return text.length > longest
    ? `${text.slice(0, longest)}… (${body.length} bytes; print() shows all)`
    : text.trimEnd();
}

function insideOf(result: MvcResult): string[] {
  const handler = result.getHandler();
  const modelAndView = result.getModelAndView();
  const model = Object.entries(modelAndView?.getModel() ?? {});
  const session = Object.entries(attributesOf(sessionOf(result.seen.request)));
  const attributes = (entries: Iterable<[string, unknown]>): string[] =>
    [...entries].filter(([name]) => !name.startsWith('webmvc.')).map(([name, value]) => `${name} = ${show(value, 2)}`);
  const unresolved = result.getUnresolvedException();
  const facts: Record<string, (string | undefined)[]> = {
    Handler: [handler instanceof HandlerMethod ? handler.toString() : handler?.constructor.name],
    Resolved: [result.getResolvedException()?.toString()],
    // Without "at", so that a test runner does not take these lines for the failure's own stack.
    Thrown: (unresolved?.stack ?? unresolved?.toString())?.replace(/^ +at /gm, '  in ').split('\n', 6) ?? [],
    View: [modelAndView?.getViewName() ?? modelAndView?.getView()?.constructor.name],
    Model: attributes(model),
    Errors: model.flatMap(([, value]) => (value instanceof BindingResult ? value.getAllErrors().map(showError) : [])),
    Forward: [result.getResponse().getForwardedUrl()],
    Flash: attributes(result.getFlashMap()),
    Session: attributes(session),
  };
  return Object.entries(facts).flatMap(([label, values]) =>
    values.filter((value) => value !== undefined).map((value, index) => (index ? '' : `${label}:`).padEnd(10) + value),
  );
}
