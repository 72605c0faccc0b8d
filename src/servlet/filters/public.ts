export { CharacterEncodingFilter } from './character-encoding-filter';
export { type ConnectMiddleware, ConnectMiddlewareFilter } from './connect-middleware-filter';
export { CrossOriginProtectionFilter, type CrossOriginProtectionOptions } from './cross-origin-protection-filter';
export { DelegatingFilterProxy } from './delegating-filter-proxy';
export { FormContentFilter, HiddenHttpMethodFilter } from './form-filters';
export { ForwardedHeaderFilter, type ForwardedHeaderOptions } from './forwarded-header-filter';
export { OncePerRequestFilter } from './once-per-request-filter';
export { ShallowEtagHeaderFilter } from './shallow-etag-header-filter';
