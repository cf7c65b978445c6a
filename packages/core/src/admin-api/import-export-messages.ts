import { z } from 'zod';
import { diagnosticSchema } from './template-messages.ts';

export const exportQuerySchema = z.object({
  id: z
    .union([z.string(), z.array(z.string())])
    .optional()
    .describe('Export only these templates. May be repeated.'),
});

export const importQuerySchema = z.object({
  name: z.string().optional().describe("The file's name. A single template takes its id from it."),
  preview: z.enum(['true', 'false']).optional().describe('Say what would happen, and change nothing.'),
});

const importedTemplateSchema = z.object({
  id: z.string(),
  uri: z.string().optional(),
  change: z
    .enum(['added', 'changed', 'unchanged', 'clash', 'invalid'])
    .describe(
      "clash: another template has its URIs or its id's file name. A clash or an invalid one stops the import.",
    ),
  diagnostics: z.array(diagnosticSchema),
  text: z.string().optional().describe('In a preview: the YAML that would be written, unless it is unchanged.'),
});

const handlerReportSchema = z.object({
  id: z.string().optional().describe('The template that it became part of.'),
  method: z.string(),
  uri: z.string(),
  outcome: z.enum(['imported', 'attention', 'unsupported']),
  reason: z.string().optional(),
});

const importedFileSchema = z.object({
  path: z.string().describe('Within the project, such as migrations/001-tables.sql.'),
  text: z.string(),
  runs: z.boolean().optional().describe('A migration that the import itself saves and runs on the embedded database.'),
});

export const importResultSchema = z.object({
  format: z.string().describe('What the file was read as, for people to read.'),
  importable: z.boolean().describe('False when any template clashes or is invalid.'),
  applied: z.boolean(),
  templates: z.array(importedTemplateSchema),
  handlers: z.array(handlerReportSchema).describe("What became of each handler of another product's export."),
  files: z
    .array(importedFileSchema)
    .describe('Other files found. The command writes them; the API returns them, and writes those that it runs.'),
  notes: z.array(z.string()),
});

export type ImportedTemplate = z.infer<typeof importedTemplateSchema>;
export type HandlerReport = z.infer<typeof handlerReportSchema>;
export type ImportedFile = z.infer<typeof importedFileSchema>;
export type ImportResult = z.infer<typeof importResultSchema>;
