import { startServer } from 'webmvc';
import { Application } from './application';

void startServer(new Application(), { webRoot: 'samples/hello/webapp' }).then((server) =>
  console.log(`Hello is at ${server.url}/app/`),
);
