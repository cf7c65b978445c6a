import { type Catalog, type Examined, unitFaults } from '@rowgate/dialect';
import type { Fault } from '@rowgate/syntax';
import type { CodeFault, StoredFaults } from '../../../code-faults.ts';
import type { Translation } from '../../translator.ts';

function codeFault({ routine, file, line, column, message }: Fault & { readonly routine?: string }): CodeFault {
  return { routine, script: file, line, column, message };
}

export function storedFaults(catalog: Catalog): StoredFaults {
  const faults = unitFaults(catalog).map(({ fault }) => fault);
  return {
    refused: faults.filter(({ kind }) => kind !== 'warning').map(codeFault),
    warnings: faults.filter(({ kind }) => kind === 'warning').map(codeFault),
  };
}

export function findings({ warnings, obstacles }: Partial<Examined>): Pick<Translation, 'warnings' | 'obstacles'> {
  return { warnings: warnings ?? [], obstacles: () => obstacles?.().map(codeFault) ?? [] };
}
