/** Requests that leave the project's data as they found it. */
const REQUESTS = [
  'GET crates',
  'GET lookup?code=B2',
  'GET list',
  'GET tally',
  'POST receive?code=c-3&weight=5',
  'POST receive?code=A.1&weight=5',
  'POST receive?code=d-4&weight=501',
  'POST cycle',
  'GET manifest',
  'GET moves',
  'POST forget',
  'GET guarded',
];

/** Each request's status and body. */
export async function playRound(url, key) {
  const answers = {};
  for (const request of REQUESTS) {
    const [method, uri] = request.split(' ');
    const response = await fetch(new URL(uri, url), { method, headers: { authorization: `Bearer ${key}` } });
    answers[request] = `${response.status} ${await response.text()}`;
  }
  return answers;
}
