import { startServer } from 'webmvc';
import { WEB_ROOT, WebConfig } from './web-config';

startServer(WebConfig, { webRoot: WEB_ROOT }).then(
  (server) => console.log(`The guestbook is at ${server.url}/`),
  (error: unknown) => {
    console.error(error);
    process.exitCode = 1;
  },
);
