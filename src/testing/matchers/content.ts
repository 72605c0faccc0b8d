import { MediaType } from '../../http/media-type';
import { Mismatch } from '../failure';
import { show } from '../print';
import type { MvcResult, ResultMatcher } from '../result';
import { ensure, type Expected, expecting, matches } from './expected';

/** What `content()` offers. */
export class ContentResultMatchers {
  /** With the same parameters, too. */
  contentType(type: string | MediaType): ResultMatcher {
    return ofType(String(type), (actual) => actual.equals(MediaType.valueOf(String(type))));
  }

  /** Whatever the parameters. It may have wildcards. */
  contentTypeCompatibleWith(type: string | MediaType): ResultMatcher {
    return ofType(`one that fits ${String(type)}`, (actual) =>
      actual.isCompatibleWith(MediaType.valueOf(String(type))),
    );
  }

  encoding(charset: string): ResultMatcher {
    return ofType(`the charset ${charset}`, (actual) => actual.getCharset()?.toLowerCase() === charset.toLowerCase());
  }

  string(text: Expected<string>): ResultMatcher {
    return expecting('Content', (result) => result.getResponse().getContentAsString(), text);
  }

  bytes(bytes: Uint8Array): ResultMatcher {
    return expecting('Content', (result) => result.getResponse().getContentAsByteArray(), Buffer.from(bytes));
  }

  /** JSON text, or a value. Unless `strict`, objects may have further properties, and lists another order. */
  json(json: string | object, strict = false): ResultMatcher {
    const expected: unknown = typeof json === 'string' ? JSON.parse(json) : json;
    return (result) => {
      const actual = jsonOf(result);
      ensure(matches(actual, expected, !strict), 'JSON content', show(expected), actual);
    };
  }
}

/** Expectations on the response's body. */
export function content(): ContentResultMatchers {
  return new ContentResultMatchers();
}

function ofType(wanted: string, test: (actual: MediaType) => boolean): ResultMatcher {
  return (result) => {
    const actual = result.getResponse().getContentType();
    ensure(actual !== undefined && test(MediaType.valueOf(actual)), 'Content type', wanted, actual);
  };
}

/** The parsed body. One that is no JSON is a mismatch. */
export function jsonOf(result: MvcResult): unknown {
  try {
    return result.getResponse().getContentAsJson();
  } catch (error) {
    throw new Mismatch(`The content is not JSON: ${(error as Error).message}.`);
  }
}

/** For text that must be somewhere in a value, as in `content().string(containsString('Hello'))`. */
export function containsString(part: string): Expected<string> {
  return {
    asymmetricMatch: (actual) => typeof actual === 'string' && actual.includes(part),
    toAsymmetricMatcher: () => `text that contains ${show(part)}`,
  };
}
