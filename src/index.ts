export * from './core/public';
