export { DefaultServletHandlerConfigurer } from './default-servlet-handler-configurer';
export { type ResourceHandlerRegistration, ResourceHandlerRegistry } from './resource-handler-registry';
