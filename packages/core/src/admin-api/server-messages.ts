import { z } from 'zod';
import { DIALECTS } from '../templates/template-schema.ts';
import { importResultSchema } from './import-export-messages.ts';
import { diagnosticSchema } from './template-messages.ts';

export const serverInfoSchema = z.object({
  version: z.string(),
  baseUrl: z.string().describe('Where templates are served, with a final slash: http://localhost:8080/apex/.'),
  database: z.string().describe('Engine and address, for people to read.'),
  store: z.string().describe('Where templates are kept, for people to read.'),
  dialect: z.enum(DIALECTS).describe('The dialect of templates that name none.'),
});

const tableSchema = z.object({
  schema: z.string(),
  name: z.string(),
  kind: z.enum(['table', 'view']),
  columns: z.array(z.object({ name: z.string(), type: z.string(), nullable: z.boolean() })).readonly(),
});

export const tableListSchema = z.object({ tables: z.array(tableSchema) });

export const problemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  code: z.string(),
  detail: z.string(),
  requestId: z.string(),
  diagnostics: z.array(diagnosticSchema).optional().describe('With invalid-template: everything that is wrong.'),
  text: z.string().optional().describe('With invalid-template, for a stored file that is no template: its text.'),
  import: importResultSchema.optional().describe('With import-refused: what a preview would have said.'),
});

export type ServerInfo = z.infer<typeof serverInfoSchema>;
export type Table = z.infer<typeof tableSchema>;
export type TableList = z.infer<typeof tableListSchema>;
export type ProblemDocument = z.infer<typeof problemSchema>;
