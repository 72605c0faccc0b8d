export { DefaultServlet } from './default-servlet';
export { DefaultServletHttpRequestHandler } from './default-servlet-handler';
export type { ResourceLocation } from './locations';
export { NoResourceFoundException } from './no-resource-found-exception';
export { ResourceHttpRequestHandler } from './resource-handler';
