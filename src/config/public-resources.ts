export { DefaultServletHandlerConfigurer } from './default-servlet-handler-configurer';
export { ResourceHandlerRegistration, ResourceHandlerRegistry } from './resource-handler-registry';
