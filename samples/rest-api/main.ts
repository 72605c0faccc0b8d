import { startServer } from 'webmvc';
import { ShopInitializer } from './shop-initializer';

void startServer(new ShopInitializer()).then((server) => console.log(`The API is at ${server.url}/products`));
