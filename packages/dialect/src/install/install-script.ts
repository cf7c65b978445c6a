import install from './install.sql?raw';
import { SUPPORT_VERSION, supportFiles } from './support-files.ts';

export function buildInstallScript(version: number, files: readonly string[]): string {
  return install
    .replace('{{version}}', String(version))
    .replace('{{files}}', () => files.map((file) => `$file$${file}$file$`).join(',\n'));
}

/**
 * One statement that installs or upgrades the support functions. It changes nothing when they are current, fails when
 * they are newer, and may run on several servers at once. Run it at the READ COMMITTED level.
 */
export const installSupportScript: string = buildInstallScript(SUPPORT_VERSION, supportFiles);
