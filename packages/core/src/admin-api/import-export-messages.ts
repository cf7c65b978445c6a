import { z } from 'zod';
import { diagnosticSchema } from './template-messages.ts';

const repeatable = z.union([z.string(), z.array(z.string())]).optional();

export const exportQuerySchema = z.object({
  id: repeatable.describe('Export only these templates. May be repeated.'),
});

export const importQuerySchema = z.object({
  name: z.string().optional().describe("The file's name. A single template takes its id from it."),
  entry: repeatable.describe('Run this script of a zip, not those that would be chosen. May be repeated.'),
  exclude: repeatable.describe('Leave out a script, a folder or a pattern. May be repeated.'),
  define: repeatable.describe("name=value, for a script's substitution variable. May be repeated."),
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

const faultSchema = z.object({
  script: z.string().optional().describe("Absent where the line is in a handler's own source."),
  routine: z.string().optional(),
  line: z.number(),
  column: z.number(),
  message: z.string(),
});

const causeSchema = z.object({ message: z.string(), handlers: z.array(z.string()), places: z.array(faultSchema) });

const scriptsSchema = z.object({
  run: z.array(z.string()).describe('In the order that they ran.'),
  count: z.number().describe('With the scripts that those include.'),
  leftOut: z.array(z.object({ path: z.string(), reason: z.string() })),
});

export const importResultSchema = z.object({
  format: z.string().describe('What the file was read as, for people to read.'),
  importable: z.boolean().describe('False when any template clashes or is invalid.'),
  applied: z.boolean(),
  templates: z.array(importedTemplateSchema),
  handlers: z.array(handlerReportSchema).describe("What became of each handler of another product's export."),
  causes: z
    .array(causeSchema)
    .optional()
    .describe('What keeps handlers from running; the cause that blocks most is first.'),
  notImported: z.array(faultSchema).optional().describe('What the scripts do that the project will lack.'),
  scripts: scriptsSchema.optional().describe('Which scripts were chosen.'),
  files: z
    .array(importedFileSchema)
    .describe('Other files found. The command writes them; the API returns them, and writes those that it runs.'),
  notes: z.array(z.string()),
});

export type ImportedTemplate = z.infer<typeof importedTemplateSchema>;
export type HandlerReport = z.infer<typeof handlerReportSchema>;
export type ImportedFile = z.infer<typeof importedFileSchema>;
export type ImportResult = z.infer<typeof importResultSchema>;
