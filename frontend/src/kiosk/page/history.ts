// One frame serves every time, since the window's process keeps a little of each that is removed.
const frame = Object.assign(document.createElement('iframe'), { hidden: true });

/**
 * Empties the undo history. WebKitGTK keeps every keystroke there, those of PINs too, for as
 * long as the page lives. It has no call for this, but does it whenever any frame loads.
 */
export function forgetTyping(): void {
  if (frame.contentWindow) frame.contentWindow.location.reload();
  else document.body.append(frame);
}
