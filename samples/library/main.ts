import { startServer } from 'webmvc';
import { LibraryInitializer } from './library-initializer';
import { DataFolder } from './services/data-folder';

const data = new DataFolder(process.env.LIBRARY_DATA || 'build/library-data');

void startServer(new LibraryInitializer(data), { webRoot: 'samples/library/webapp' }).then((server) =>
  console.log(`The library is at ${server.url}/ and keeps its data in ${data.path}`),
);
