import { resolve } from 'node:path';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { AppModule } from './nest-module.mjs';

const app = await NestFactory.create<NestExpressApplication>(AppModule, { logger: false });
app.useStaticAssets(resolve('bench/data/static'), { prefix: '/static/' });
app.setBaseViewsDir(resolve('bench/data/views'));
app.setViewEngine('hbs');
await app.listen(Number(process.env.PORT), '127.0.0.1');
