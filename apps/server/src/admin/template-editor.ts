import { createHash } from 'node:crypto';
import { evaluatePreconditions, hasErrors, readTemplate, type Template } from '@rowgate/core';
import { isClash } from '../import-export/import-templates.ts';
import { invalidTemplate } from '../problems/invalid-template.ts';
import { Problem } from '../problems/problem.ts';
import type { ServerContext } from '../server-context.ts';
import { NewIds } from '../stores/new-ids.ts';
import { textOf } from '../stores/stored-text.ts';
import type { OperationCall } from './operation.ts';

/** Undoing a deletion brings back what was there, sound or not. */
type SaveAction = 'saved' | 'restored' | 'undeleted';

/** Reads and changes one template under HTTP's conditions. A change is checked first, and live when it resolves. */
export class TemplateEditor {
  readonly #context: ServerContext;

  constructor(context: ServerContext) {
    this.#context = context;
  }

  async find(id: string): Promise<string> {
    const text = await this.#textOf(id);
    if (text === undefined) throw new Problem('not-found', `There is no template ${id}.`);
    return text;
  }

  /** Undefined when the caller has this version already. */
  async read(call: OperationCall): Promise<string | undefined> {
    const text = await this.find(call.id);
    const outcome = requireConditions(call, text);
    call.reply.header('etag', `"${tagOf(text)}"`);
    if (outcome === 'proceed') return text;
    call.reply.code(304);
    return undefined;
  }

  async save(
    call: OperationCall,
    rewrite: (previous: string | undefined) => string,
    action: SaveAction = 'saved',
  ): Promise<Template | undefined> {
    const { id, reply } = call;
    let text = '';
    await this.#context.store.edit(async () => {
      const previous = await this.#textOf(id);
      const refusal = previous === undefined ? new NewIds([]).claim(id) : undefined;
      if (refusal) throw refusal;
      requireConditions(call, previous);
      text = rewrite(previous);
      await this.#requireSound(id, text, action === 'undeleted' && previous === undefined);
      reply.code(previous === undefined ? 201 : 200);
      return text === previous ? [] : [{ id, text, action: action === 'saved' ? action : 'restored' }];
    });
    await this.#context.registry.refresh([id]);
    reply.header('etag', `"${tagOf(text)}"`);
    return readTemplate(text).template;
  }

  async delete(call: OperationCall): Promise<undefined> {
    const { id } = call;
    await this.#context.store.edit(async () => {
      requireConditions(call, await this.find(id));
      return [{ id, action: 'deleted' }];
    });
    await this.#context.registry.refresh([id]);
  }

  async #textOf(id: string): Promise<string | undefined> {
    const stored = await this.#context.store.read(id);
    return stored && textOf(stored);
  }

  async #requireSound(id: string, text: string, onlyClashes: boolean): Promise<void> {
    const { registry } = this.#context;
    // Queues behind the reloads of what other servers saved, which the check must know of to see a clash.
    await registry.refresh([]);
    const reading = readTemplate(text);
    const { diagnostics } = reading.template ? await registry.check(id, reading.template) : reading;
    if (hasErrors(onlyClashes ? diagnostics.filter(isClash) : diagnostics)) throw invalidTemplate(diagnostics);
  }
}

function tagOf(text: string): string {
  return createHash('sha256').update(text).digest('base64url');
}

function requireConditions({ id, conditions }: OperationCall, text: string | undefined): 'proceed' | 'not-modified' {
  const exists = text !== undefined;
  const outcome = evaluatePreconditions(conditions, { exists, isCurrent: (tag) => exists && tag === tagOf(text) });
  if (outcome !== 'failed') return outcome;
  const state = conditions.ifMatch === undefined ? 'exists already' : 'has changed since it was read';
  throw new Problem('precondition-failed', `The template ${id} ${exists ? state : 'does not exist'}.`);
}
