export type { MockMvcBuilder } from './builder';
export { MockMvcBuilders } from './builders';
export { containsString, content } from './matchers/content';
export type { Expected } from './matchers/expected';
export {
  cookie,
  forwardedUrl,
  forwardedUrlPattern,
  header,
  redirectedUrl,
  redirectedUrlPattern,
} from './matchers/headers';
export { hasSize, jsonPath } from './matchers/json-path';
export { model, view } from './matchers/model';
export { flash, handler, request, resolvedException } from './matchers/request';
export { status } from './matchers/status';
export { MockMvc } from './mock-mvc';
export { MockMultipartFile } from './multipart';
export { print } from './print';
export type {
  MockHttpServletRequestBuilder,
  MockMultipartHttpServletRequestBuilder,
  RequestPostProcessor,
} from './request-builder';
export { del, get, head, multipart, options, patch, post, put } from './requests';
export type { MockCookie, MockHttpServletResponse } from './response';
export type { MvcResult, ResultHandler, ResultMatcher } from './result';
export type { ResultActions } from './result-actions';
export { MockHttpSession } from './session';
export type { StandaloneMockMvcBuilder } from './standalone';
