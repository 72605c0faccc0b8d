export type { ApplicationOptions, ApplicationSource } from './deploy';
export { AbstractAnnotationConfigDispatcherServletInitializer, WebApplicationInitializer } from './initializers';
export { type ServerOptions, startServer, type WebServer } from './start-server';
