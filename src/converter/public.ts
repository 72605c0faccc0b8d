export { AbstractHttpMessageConverter } from './abstract-converter';
export { ByteArrayHttpMessageConverter } from './byte-array-converter';
export { FormHttpMessageConverter } from './form-converter';
export { HttpMessageConverter } from './http-message-converter';
export { JsonHttpMessageConverter } from './json-converter';
export { ResourceHttpMessageConverter } from './resource-converter';
export { StreamHttpMessageConverter } from './stream-converter';
export { StringHttpMessageConverter } from './string-converter';
