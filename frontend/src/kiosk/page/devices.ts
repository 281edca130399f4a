import type { Devices } from '../../bridge/types';
import { app } from '../../bridge/wails';
import { look } from '../../lobby/look.svelte';

const VOLUME_STEP = 5;

// A control that fails stays as Go last showed it, which says enough.
const ignore = () => undefined;

export function setVolume(percent: number): void {
  app.SetVolume(percent).catch(ignore);
}

export function readAloud(on: boolean): void {
  app.ReadAloud(on, look.current.language).catch(ignore);
}

/** Chooses the layout at `index`, counting round, unless it is in use. */
export function chooseLayout({ layouts, current }: Devices['keyboard'], index: number): void {
  const layout = layouts?.[index % layouts.length];
  if (layout && layout.id !== current) app.SetLayout(layout.id).catch(ignore);
}

let unmuted = 50;

/** Acts on the keys that Go cannot catch while the page holds the keyboard. */
export function onDeviceKey(event: KeyboardEvent, { sound, reader }: Devices): void {
  if (event.key === 'AudioVolumeUp') setVolume(sound.volume + VOLUME_STEP);
  else if (event.key === 'AudioVolumeDown') setVolume(sound.volume - VOLUME_STEP);
  else if (event.repeat) return;
  else if (event.key === 'AudioVolumeMute') {
    unmuted = sound.volume || unmuted;
    setVolume(sound.volume ? 0 : unmuted);
  } else if (event.altKey && (event.code === 'KeyS' || event.key === 's') && reader.available) {
    // WebKit on Linux does not say whether Super is down, so Alt+S does as well.
    event.preventDefault();
    readAloud(!reader.on);
  }
}
