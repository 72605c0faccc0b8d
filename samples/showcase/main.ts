import { startServer } from 'webmvc';
import { ShowcaseInitializer } from './showcase-initializer';

void startServer(new ShowcaseInitializer(), { contextPath: '/ctx', webRoot: 'samples/showcase/webapp' }).then(
  (server) => console.log(`The showcase is at ${server.url}/`),
);
