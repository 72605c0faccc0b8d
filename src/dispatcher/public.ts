export { DispatcherServlet } from './dispatcher-servlet';
