/** The tooltip of each field. */
export const HELP = {
  uri: 'The URIs that this template takes. {name} binds one segment or a query value, and {+name} may cross slashes.',
  id: 'The name of the file, without .yaml. It is fixed once saved.',
  description: 'What the resource is. Shown in the list and in the API docs.',
  etag: 'How a version is identified, for caching and If-Match: by hashing the answer, by hashing the result of a query, or not at all.',
  etagQuery: 'A quick query whose result changes whenever the resource does. A 304 then needs no handler run.',
  published: 'An unpublished template is kept and can be tried here, but callers get 404.',
  require: 'Who may call: anyone, any caller with a key or a token, or only callers with one of the roles.',
  roles: 'Separated by commas. One of them is enough.',
  cacheControl: 'The Cache-Control header of successful GET answers.',
  keys: 'How the columns of a query are spelled in answers.',
  csvSeparator: 'Excel expects a semicolon where the decimal sign is a comma.',
  csvBom: 'Excel needs the mark to read letters beyond ASCII.',
  dialect: 'The language of the source. Oracle SQL is translated when the database is PostgreSQL.',
  compatibility: "ORDS reads patterns such as :id, adds ORDS's automatic binds, and answers with its statuses.",
  type: 'How the result becomes the answer. Methods other than GET need a PL/SQL block.',
  accepts: 'Media types that a request body may have, separated by commas, such as image/*. Others get 415.',
  pageSize: 'Rows on a page. 0 turns paging off.',
  handlerDescription: 'What this method does. Shown in the API docs.',
  source: 'Refer to parameters as {name} or :name; they are always bound. Ctrl+Space completes, Ctrl+Enter runs.',
} as const;

export const PARAMETER_COLUMNS = {
  name: { label: 'Name', help: 'The name that the source refers to, as {name} or :name.' },
  alias: { label: 'Aliasing', help: 'The name of the header, URI parameter or JSON property, where it differs.' },
  source: { label: 'Source', help: 'Where the value comes from or goes: the URI, a header, or the JSON answer.' },
  access: { label: 'Access', help: 'IN is read from the request, OUT is set by the block, and INOUT is both.' },
  type: { label: 'Type', help: 'The value is cast to this type. A value that does not fit gets 400.' },
} as const;
