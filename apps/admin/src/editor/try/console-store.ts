import { type Handler, hasErrors, type Method, type Requirement } from '@rowgate/core';
import { defineStore } from 'pinia';
import { ref } from 'vue';
import { call } from '../../api/client.ts';
import { useRequest } from '../../api/use-request.ts';
import { useSession } from '../../session/session-store.ts';
import { useEditor } from '../editor-store.ts';
import { SAMPLE_CALLER, SAMPLE_VALUES } from '../samples.ts';
import { encodeRequest } from './encode-request.ts';
import { type BodyKind, type NamedInput, namedInputs, suggestBodyKind } from './named-inputs.ts';
import { POSITION_KEYS } from './page-turns.ts';
import { readAnswer } from './read-answer.ts';
import { type Pair, planRequest, type RequestForm, type RequestPlan } from './request-plan.ts';

/** Until a kind of body is chosen for a method, the handler suggests one. */
type ConsoleForm = Omit<RequestForm, 'bodyKind'> & { bodyKinds: Partial<Record<Method, BodyKind>> };

function blankForm(): ConsoleForm {
  return {
    values: new Map(Object.entries(SAMPLE_VALUES)),
    query: [],
    headers: [],
    bodyKinds: {},
    contentType: 'application/json',
    text: '',
    fields: [],
    file: undefined,
    caller: undefined,
    roles: undefined,
  };
}

/** The try-it console of the template in the editor. It runs the draft, saved or not. */
export const useConsole = defineStore('console', () => {
  const editor = useEditor();
  const session = useSession();
  const form = ref(blankForm());

  const handlerOf = (method: Method): Handler | undefined => editor.editing.draft.handlers[method];
  const requirementOf = (method: Method): Requirement =>
    handlerOf(method)?.require ?? editor.editing.draft.require ?? 'none';

  function bodyKindOf(method: Method): BodyKind {
    if (method === 'GET') return 'none';
    return form.value.bodyKinds[method] ?? suggestBodyKind(editor.checks.inputs[method], handlerOf(method)?.accepts);
  }

  function inputsOf(method: Method): NamedInput[] {
    const fields = editor.checks.inputs[method]?.fields ?? [];
    return namedInputs(editor.reading.uri, handlerOf(method), fields, bodyKindOf(method));
  }

  /** The request as the form now has it, or else what is missing. */
  function plan(method: Method): RequestPlan | string {
    const { uri, template, diagnostics } = editor.reading;
    if (!uri || !template || hasErrors(diagnostics)) return 'fix the errors in the template';
    try {
      return planRequest({ ...form.value, bodyKind: bodyKindOf(method) }, method, uri, inputsOf(method));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return error.message;
    }
  }

  const trial = useRequest(async (method: Method) => {
    const planned = plan(method);
    if (typeof planned === 'string') throw new RangeError(`Not sent: ${planned}.`);
    const { caller, roles } = form.value;
    const json = {
      ...(await encodeRequest(planned)),
      template: editor.reading.template,
      caller: caller ? { name: caller, roles } : undefined,
    };
    return { method, url: session.baseUrl + planned.uri, answer: readAnswer(await call('tryTemplate', { json })) };
  });

  /** Sends again, as a caller whom the handler admits. */
  function runAsCaller(method: Method): Promise<void> {
    const requirement = requirementOf(method);
    form.value.caller ||= SAMPLE_CALLER;
    if (typeof requirement === 'object') form.value.roles = requirement.roles.slice(0, 1);
    return trial.run(method);
  }

  function turnPage(method: Method, position: readonly Pair[]): Promise<void> {
    const others = form.value.query.filter(({ name }) => !POSITION_KEYS.includes(name.trim()));
    form.value.query = [...others, ...position.map((pair) => ({ ...pair }))];
    return trial.run(method);
  }

  function reset(): void {
    form.value = blankForm();
    trial.reset();
  }

  return { form, trial, requirementOf, bodyKindOf, inputsOf, plan, runAsCaller, turnPage, reset };
});
