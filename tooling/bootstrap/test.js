// `npm test [-- arguments of vitest run]`
import { installAndBuild, run, toolPath } from './checkout.js';

/** These take minutes, so they run only when they are named. `.ci/run` names them. */
const SLOW = ['**/test/faults/**', '**/appearance.test.ts'];

const given = process.argv.slice(2);
installAndBuild();
run(toolPath('vitest'), 'run', ...(given.length > 0 ? given : SLOW.flatMap((files) => ['--exclude', files])));
