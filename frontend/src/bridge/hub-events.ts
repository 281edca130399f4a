import type { Schemas } from './http';
import type { paths } from './openapi';

const PATH: keyof paths = '/api/v1/events';
const RETRY_MS = 2_000;
/** The hub speaks at least every 10 seconds. */
const SILENCE_MS = 15_000;

export type RoomEvent = Schemas['RoomEvent'];

/**
 * Hears the room, and after each break hears it whole again, until the returned function
 * is called. It extends no session.
 */
export function onRoom(hear: (event: RoomEvent) => void, onlost: () => void): () => void {
  let source: EventSource;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function after(ms: number, then: () => void) {
    clearTimeout(timer);
    timer = setTimeout(then, ms);
  }

  function lose() {
    source.close();
    after(RETRY_MS, open);
    onlost();
  }

  function open() {
    source = new EventSource(PATH);
    after(SILENCE_MS, lose);
    source.onerror = lose;
    source.onmessage = ({ data }: MessageEvent<string>) => {
      const event = JSON.parse(data) as RoomEvent;
      if (event.problem) return lose();
      after(SILENCE_MS, lose);
      hear(event);
    };
  }

  open();
  return () => {
    clearTimeout(timer);
    source.close();
  };
}
