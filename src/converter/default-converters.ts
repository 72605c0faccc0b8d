import { ByteArrayHttpMessageConverter } from './byte-array-converter';
import { FormHttpMessageConverter } from './form-converter';
import type { HttpMessageConverter } from './http-message-converter';
import { JsonHttpMessageConverter } from './json-converter';
import { ResourceHttpMessageConverter } from './resource-converter';
import { StreamHttpMessageConverter } from './stream-converter';
import { StringHttpMessageConverter } from './string-converter';

/** A new list of the built-in converters, in the order in which they are asked. */
export function defaultMessageConverters(): HttpMessageConverter[] {
  return [
    new ByteArrayHttpMessageConverter(),
    new StringHttpMessageConverter(),
    new ResourceHttpMessageConverter(),
    new StreamHttpMessageConverter(),
    new FormHttpMessageConverter(),
    new JsonHttpMessageConverter(),
  ];
}
