import { NestFactory } from '@nestjs/core';
import { DataSource } from 'typeorm';
import { AppModule } from './app.module.js';

const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
await app.listen(process.env['PORT'] ?? 4000, '127.0.0.1');
app.get(DataSource).setOptions({ logging: ['query'] });
console.log(`The blog is at ${await app.getUrl()}/graphql`);
