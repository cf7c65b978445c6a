export { ora, refused } from '../../../../../packages/dialect/src/supplied/case.ts';
