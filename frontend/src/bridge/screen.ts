// The calls of a sign-up screen or a wall display. Their refusals keep their codes, which the page translates.

import { answer, client, type Schemas } from './http';

export type Display = Schemas['Display'];
export type Offer = Schemas['Offer'];
export type Queue = Schemas['Queue'];
export type Standing = Schemas['Standing'];
export type Wish = Schemas['BookingRequest'];

const { POST } = client;

/** Short, so that a display which has stopped does not look live. */
const PATIENCE_MS = 10_000;

function refusalOf(body: unknown): Error {
  const known = typeof body === 'object' && body !== null && 'code' in body;
  const lost = !known || body.code === 'database_unavailable';
  return new Error(JSON.stringify(lost ? { code: 'unavailable' } : body));
}

const coded: typeof answer = (call) => answer(call, refusalOf);

export const screen = {
  pair: (code: string) => answer(POST('/api/v1/screen/pair', { body: { code } })),
  display: () =>
    coded(
      POST('/api/v1/screen/display', {
        fetch: (request) => fetch(request, { signal: AbortSignal.timeout(PATIENCE_MS) }),
      }),
    ),
  identify: (card: string, pin: string) =>
    coded(POST('/api/v1/screen/patron', { body: { card, pin } })),
};

/** What one patron can do. */
export const patronAt = (token: string) => ({
  standing: () => coded(POST('/api/v1/screen/standing', { body: { token } })),
  join: (group: string) => coded(POST('/api/v1/screen/join', { body: { token, group } })),
  leave: () => coded(POST('/api/v1/screen/leave', { body: { token } })),
  times: (wish: Wish) => coded(POST('/api/v1/screen/times', { body: { token, ...wish } })),
  book: (wish: Wish) => coded(POST('/api/v1/screen/book', { body: { token, ...wish } })),
  cancel: (booking: string) => coded(POST('/api/v1/screen/cancel', { body: { token, booking } })),
});

export type PatronApi = ReturnType<typeof patronAt>;
