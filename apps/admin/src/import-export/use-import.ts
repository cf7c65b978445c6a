import type { ImportResult } from '@rowgate/core/admin-api';
import { reactive, shallowRef, watch } from 'vue';
import { ApiError } from '../api/api-error.ts';
import { call } from '../api/client.ts';
import { type RequestState, useRequest } from '../api/use-request.ts';

export interface Import {
  /** Choosing a file previews it. */
  file: File | undefined;
  readonly request: RequestState<ImportResult, [preview: boolean]>;
}

export function useImport(): Import {
  const file = shallowRef<File>();
  // Read once, so that what is imported is what was previewed, even if the file changes on disk.
  let content: Promise<Blob> | undefined;

  const request = useRequest(async (preview: boolean) => {
    const searchParams = { name: file.value?.name ?? '', preview };
    try {
      return await call('importTemplates', { searchParams, body: await content });
    } catch (error) {
      // The templates changed since the preview: the refusal is the new preview.
      if (error instanceof ApiError && error.problem.import) return error.problem.import;
      throw error;
    }
  });

  watch(file, (chosen) => {
    request.reset();
    content = chosen && snapshot(chosen);
    if (chosen) void request.run(true);
  });

  return reactive({ file, request });
}

async function snapshot(file: File): Promise<Blob> {
  return new Blob([await file.arrayBuffer()], { type: 'application/octet-stream' });
}
