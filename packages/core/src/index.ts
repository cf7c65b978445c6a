export * from './documents/check-document.ts';
export * from './documents/diagnostic.ts';
export * from './documents/place-in-file.ts';
export * from './documents/read-yaml.ts';
export * from './entity-tags/byte-range.ts';
export * from './entity-tags/preconditions.ts';
export * from './media-types/media-type.ts';
export * from './parameters/casts.ts';
export * from './parameters/parameter.ts';
export { KEY_STYLES, type KeyStyle, keyOf } from './templates/row-keys.ts';
export * from './templates/template-schema.ts';
export * from './templates/validate-template.ts';
export * from './text/decode-text.ts';
export * from './text/json-members.ts';
export * from './text/nearest-word.ts';
export * from './uris/expand-uri.ts';
export {
  BadUriError,
  canonicalPath,
  decodeQueryText,
  equivalentPaths,
  parseQuery,
  type QueryFields,
} from './uris/percent-encoding.ts';
export * from './uris/router.ts';
export * from './uris/uri-template.ts';
