import { resolve } from 'node:path';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import handlebars from 'handlebars';
import { AppModule } from './nest-module.mjs';

const app = await NestFactory.create<NestFastifyApplication>(AppModule, new FastifyAdapter(), { logger: false });
app.useStaticAssets({ root: resolve('bench/data/static'), prefix: '/static/' });
app.setViewEngine({ engine: { handlebars }, templates: 'bench/data/views' });
await app.listen(Number(process.env.PORT), '127.0.0.1');
