// How the console reaches its hub. The browser holds the session's cookie, which the page cannot read.

import createClient from 'openapi-fetch';
import type { components, paths } from './openapi';
import { Silence } from './problem';
import type { Problem } from './types';

export type Schemas = components['schemas'];

/** Just beyond the longest that the hub takes over an answer. */
const PATIENCE_MS = 125_000;
const UNREACHABLE = 'The hub is not answering. Check the network, then look whether this was done.';

export const client = createClient<paths>({
  fetch: (request) => fetch(request, { signal: AbortSignal.timeout(PATIENCE_MS) }),
});

/** The hub knows of no such session. */
export class SignedOut extends Error {}

/** An error that `problemOf` reads, and that forms show in these words. */
export function refusal(detail: string, field?: string): Error {
  return new Error(JSON.stringify({ code: 'invalid', field, detail } satisfies Problem));
}

/** The shared views have words only for a terminal's codes. The hub's own come with their words. */
export function asProblem({ code, ...rest }: Schemas['Problem']): Problem {
  switch (code) {
    case 'wrong_password':
    case 'throttled':
    case 'key_in_file':
      return { code, ...rest };
    default:
      return { code: 'invalid', ...rest, detail: rest.detail ?? code };
  }
}

/** `body` is not a Problem when the hub did not send it, as when a proxy answers for it. */
function errorOf(body: unknown): Error {
  if (typeof body !== 'object' || body === null || !('code' in body))
    return new Silence(refusal(UNREACHABLE).message);
  const message = JSON.stringify(asProblem(body as Schemas['Problem']));
  return body.code === 'signed_out' ? new SignedOut(message) : new Error(message);
}

/** Resolves to the body of a call that succeeds. */
export async function answer<Body>(
  call: Promise<{ data?: Body; error?: unknown; response: Response }>,
  read = errorOf,
): Promise<Body> {
  const reply = await call.catch(() => undefined);
  if (!reply?.response.ok) throw read(reply?.error);
  return reply.data as Body;
}

/** Sends a file. Unlike `fetch`, this can tell how much of it has gone. */
export function upload(path: keyof paths, file: File, onprogress: (share: number) => void) {
  return new Promise<void>((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('PUT', path);
    request.responseType = 'json';
    request.setRequestHeader('Content-Type', 'application/octet-stream');
    request.upload.onprogress = ({ loaded, total }) => onprogress(total ? loaded / total : 0);
    request.onloadend = () =>
      request.status === 204 ? resolve() : reject(errorOf(request.response));
    request.send(file);
  });
}
