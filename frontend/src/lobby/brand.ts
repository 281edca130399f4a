const THEME_ACCENT = '#1d5148';

/** Gives the page the library's colour, with a darker and a paler shade. High contrast overrides it. */
export function brand(accent: string): void {
  const shade = (towards: number, share: number) => {
    const channels = [1, 3, 5].map((at) => parseInt(accent.slice(at, at + 2), 16));
    return `rgb(${channels.map((c) => Math.round(c + (towards - c) * share)).join(' ')})`;
  };
  const shades = {
    '--brand': accent,
    '--brand-deep': shade(0, 0.3),
    '--brand-tint': shade(255, 0.9),
    '--on-brand-soft': shade(255, 0.92),
  };
  for (const [name, colour] of Object.entries(shades)) {
    document.documentElement.style.setProperty(name, accent === THEME_ACCENT ? '' : colour);
  }
}
