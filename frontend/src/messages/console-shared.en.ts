import { staffText } from './staff';

type Changes<Words> = Words extends string | ((...args: never[]) => unknown)
  ? Words
  : { [Key in keyof Words]?: Changes<Words[Key]> };

/** Where the shared views speak of one computer, the console speaks of the library. */
const changes: Changes<typeof staffText> = {
  blocks: {
    lead: "Block any card at every terminal, including one from the library's system. Its session ends.",
    unknownBody:
      "No patron in the hub's list has that card. Check the number, unless it is from the library's system.",
  },
  passes: {
    lead: 'For visitors without a card. Each pass signs in once, at any terminal, today.',
    printed: 'The passes were given to the browser to print.',
  },
  import: { noPath: 'Choose a file.' },
  settings: { outOfOrder: 'Terminals here are marked out of order. No patron can sign in.' },
  patrons: { ownTimeoutHelp: "Empty for the terminal's." },
  programs: {
    targetHelp: 'For example https://example.org, or gimp if the terminals have it installed.',
  },
  changePassword: { changed: 'Your password has been changed.' },
};

export function rewordForHub(): void {
  for (const [section, words] of Object.entries(changes)) {
    Object.assign(staffText[section as keyof typeof changes], words);
  }
}
