/** Calls `load`, which must not reject, now and then again after each pause, until the returned function is called. */
export function poll(load: () => Promise<unknown>, pauseMs: number): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stopped = false;
  const again = async () => {
    await load();
    if (!stopped) timer = setTimeout(again, pauseMs);
  };
  void again();
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}
