export * from './access-messages.ts';
export * from './import-export-messages.ts';
export * from './routes.ts';
export * from './server-messages.ts';
export * from './template-id.ts';
export * from './template-messages.ts';
