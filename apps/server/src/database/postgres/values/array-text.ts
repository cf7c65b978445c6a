/** A list's JSON as PostgreSQL spells an array. A JSON string is an array that the caller has spelt so already. */
export function arrayText(json: string, emptyIsNull = false): string {
  const values: (string | null)[] | string = JSON.parse(json);
  if (typeof values === 'string') return values;
  const elements = values.map((value) =>
    value === null || (emptyIsNull && value === '') ? 'NULL' : `"${value.replace(/["\\]/g, '\\$&')}"`,
  );
  return `{${elements.join(',')}}`;
}
