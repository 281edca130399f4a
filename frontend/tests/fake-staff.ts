import type { Connection, ImportStatus, Patron, Report, Setting } from '../src/bridge/types';

export interface Desk {
  answers: Record<string, (...args: unknown[]) => unknown>;
  /** What Go would say next; tests change these. */
  state: {
    connections: Connection[];
    importing: ImportStatus;
    folders: string[];
    files: string[];
    /** Why the hub is out of reach. */
    trouble: string;
  };
}

declare global {
  interface Window {
    desk?: Desk;
  }
}

/** Stands in for Go's staff methods. It runs in the page, so it may use nothing from outside. */
export function installDesk(data: { settings: Setting[]; report: Report; empty: Report }): void {
  const { settings } = data;
  const usual = { expires: '', idleTimeout: '', waitSeconds: 0, hasPin: true, blocked: false };
  let patrons: Patron[] = [
    { ...usual, card: '21000000000017', name: 'Mira Holt', expires: '2027-03-31' },
    { ...usual, card: '21000000000025', name: '<b>Sam</b>', idleTimeout: '1h', waitSeconds: 240 },
    { ...usual, card: '21000000000033', name: 'Tomás Okafor-Lindqvist', hasPin: false },
  ];
  const blocks = new Set(['21000000000033', '29000000004410']);
  const state: Desk['state'] = {
    connections: [],
    trouble: '',
    importing: {
      state: 'idle',
      dryRun: false,
      progress: 0,
      summary: null,
      problem: null,
      table: null,
    },
    folders: ['/media/desk/STICK', '/home/desk/Documents'],
    files: ['/media/desk/STICK/patrons.xlsx', '/home/desk/Documents/new cards.csv'],
  };
  const settingsPage = (shortWarningSeconds: number | null) => ({
    settings,
    shortWarningSeconds,
    advisories: [{ code: 'trouble', detail: 'on_end failed: exit status 1' }],
  });

  const answers = {
    Standing: () => ({
      joined: true,
      name: 'PC 3',
      group: 'Public',
      branch: 'Main',
      addresses: ['hub.example.org:7443'],
      address: 'hub.example.org:7443',
      online: !state.trouble,
      trouble: state.trouble,
      refused: '',
      waiting: 2,
    }),
    StartGuest: () => undefined,
    Settings: () => settingsPage(null),
    SaveSettings(_session: number, values: Record<string, string>) {
      for (const setting of settings) {
        const value = values[setting.key] ?? setting.value;
        setting.value = setting.kind === 'secret' && value ? '(saved)' : value;
      }
      return settingsPage(15);
    },
    Images: () => ['/media/stick/logo.png'],
    Examine: () => ({
      status: 'failed',
      findings: [
        { check: 'display', status: 'ok', detail: 'the screen can be covered', fix: '' },
        { check: 'swap', status: 'warning', detail: 'swap is on disk', fix: 'switch it off' },
        { check: 'programs', status: 'failed', detail: '<b>Web</b> is gone', fix: 'install it' },
      ],
    }),
    TestSources: () => state.connections,
    Patrons: (_session: number, search: string) => ({
      patrons: patrons
        .filter(({ name }) => name.includes(search))
        .map((patron) => ({ ...patron, blocked: blocks.has(patron.card) })),
      more: false,
    }),
    RemovePatron(_session: number, card: string) {
      patrons = patrons.filter((patron) => patron.card !== card);
    },
    Blocks: () => [...blocks],
    IsLocalCard: (_session: number, card: string) => patrons.some((patron) => patron.card === card),
    SetBlocked(_session: number, card: string, blocked: boolean) {
      if (blocked) blocks.add(card);
      else blocks.delete(card);
    },
    MakePasses: (_session: number, count: number, minutes: number) =>
      Array.from({ length: count }, (_, i) => ({
        card: `00${48210937 + i * 1370411}`,
        pin: `${4821 + i * 317}`,
        minutes,
        day: '2027-03-30',
      })),
    PrintPasses: (_session: number, _tickets: unknown, folder: string) =>
      folder && `${folder}/guest-passes.pdf`,
    Report: (_session: number, from: string) =>
      from.startsWith('1999') ? data.empty : data.report,
    SaveReport: (_session: number, _from: string, _to: string, folder: string) =>
      `${folder}/sessions.csv`,
    Folders: () => state.folders,
    PatronFiles: () => state.files,
    StartImport(_session: number, _path: string, _options: unknown, dryRun: boolean) {
      state.importing = {
        state: 'running',
        dryRun,
        progress: 0.4,
        summary: null,
        problem: null,
        table: null,
      };
    },
    ImportStatus: () => state.importing,
  } as Desk['answers'];

  window.desk = { answers, state };
}
