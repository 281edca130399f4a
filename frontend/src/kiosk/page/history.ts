/**
 * Empties the undo history. WebKitGTK keeps every keystroke there, those of PINs too, for as
 * long as the page lives. It has no call for this, but does it whenever any frame comes or goes.
 */
export function forgetTyping(): void {
  const frame = Object.assign(document.createElement('iframe'), { hidden: true });
  document.body.append(frame);
  frame.remove();
}
