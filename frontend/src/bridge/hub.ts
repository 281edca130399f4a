// The calls that only the console makes. Those of the shared views are in hub-staff.ts.

import { answer, client, type Schemas } from './http';
import type { operations } from './openapi';

export type Account = Schemas['Account'];
export type Booking = Schemas['Booking'];
export type Branch = Schemas['Branch'];
export type Group = Schemas['Group'];
export type Outcome = Pick<Schemas['Outcome'], 'id' | 'terminal' | 'state' | 'detail'>;
export type Rights = Schemas['Rights'];
export type Scope = Schemas['Scope'];
export type Session = Schemas['Session'];
export type Terminal = Schemas['Terminal'];
export type Layout = Schemas['Layout'] & { terminals: Terminal[] };

type Query<Name extends keyof operations> = NonNullable<operations[Name]['parameters']['query']>;
export type ReportTable = NonNullable<Query<'getReportCSV'>['by']>;

const { GET, POST, PUT, DELETE } = client;
const at = <Path>(path: Path) => ({ params: { path } });
const asking = <Query>(query: Query) => ({ params: { query } });

/** The options of a call about a scope. */
export const within = <More>({ level, name }: Scope, more?: More) =>
  asking({ level: level === 'default' ? 'hub' : level, name, ...(more as More) });

export const sessions = {
  signIn: (account: string, password: string) =>
    answer(POST('/api/v1/session', { body: { account, password } })),
  /** Without an ID, whichever the browser has. */
  get: (session?: number) => answer(GET('/api/v1/session', asking({ session }))),
  ttl: async (session: number) =>
    (await answer(GET('/api/v1/session/ttl', asking({ session })))).ttl,
  activity: (session: number, agoMs: number) =>
    answer(POST('/api/v1/session/activity', { ...asking({ session }), body: { agoMs } })),
  changePassword: (current: string, next: string) =>
    answer(PUT('/api/v1/session/password', { body: { current, next } })),
  signOut: (session: number) => answer(DELETE('/api/v1/session', asking({ session }))),
};

export const hub = {
  library: () => answer(GET('/api/v1/library')),
  about: () => answer(GET('/api/v1/hub')),

  occupant: async (terminal: string) =>
    (await answer(POST('/api/v1/terminals/{terminal}/open', at({ terminal })))).occupant,
  send: (body: Schemas['Command']) => answer(POST('/api/v1/commands', { body })),
  outcome: (command: string) => answer(GET('/api/v1/commands/{command}', at({ command }))),
  setOutOfOrder: (terminals: string[], outOfOrder: boolean) =>
    answer(PUT('/api/v1/out-of-order', { body: { terminals, outOfOrder } })),

  queues: () => answer(GET('/api/v1/queues')),
  enqueue: (group: string, card: string) =>
    answer(POST('/api/v1/queues', { body: { group, card } })),
  dequeue: (group: string, number: number) =>
    answer(DELETE('/api/v1/queues/{group}/{number}', at({ group, number }))),
  timeline: (group: string, day: string) => answer(GET('/api/v1/bookings', asking({ group, day }))),
  book: (body: Schemas['BookingForm']) => answer(POST('/api/v1/bookings', { body })),
  addClass: (body: Schemas['Class']) => answer(POST('/api/v1/classes', { body })),
  moveBooking: (booking: string, body: Schemas['BookingRequest']) =>
    answer(PUT('/api/v1/bookings/{booking}', { ...at({ booking }), body })),
  cancelBooking: (booking: string, extent: Query<'cancelBooking'>['extent']) =>
    answer(
      DELETE('/api/v1/bookings/{booking}', { params: { path: { booking }, query: { extent } } }),
    ),
  screens: () => answer(GET('/api/v1/screens')),
  addScreen: (body: Schemas['ScreenForm']) => answer(POST('/api/v1/screens', { body })),
  removeScreen: (screen: string) => answer(DELETE('/api/v1/screens/{screen}', at({ screen }))),

  places: () => answer(GET('/api/v1/branches')),
  async layout(): Promise<Layout> {
    const [places, room] = await Promise.all([hub.places(), answer(GET('/api/v1/terminals'))]);
    return { ...places, terminals: room.terminals };
  },
  saveBranch: (branch: string | undefined, body: Schemas['BranchForm']) =>
    branch
      ? answer(PUT('/api/v1/branches/{branch}', { ...at({ branch }), body }))
      : answer(POST('/api/v1/branches', { body })),
  saveGroup: (group: string | undefined, body: Schemas['GroupForm']) =>
    group
      ? answer(PUT('/api/v1/groups/{group}', { ...at({ group }), body }))
      : answer(POST('/api/v1/groups', { body })),
  moveTerminal: (terminal: string, body: Schemas['TerminalForm']) =>
    answer(PUT('/api/v1/terminals/{terminal}', { ...at({ terminal }), body })),
  removeBranch: (branch: string) => answer(DELETE('/api/v1/branches/{branch}', at({ branch }))),
  removeGroup: (group: string) => answer(DELETE('/api/v1/groups/{group}', at({ group }))),
  revoke: (terminal: string) => answer(DELETE('/api/v1/terminals/{terminal}', at({ terminal }))),
  makeToken: (body: Schemas['TokenForm']) => answer(POST('/api/v1/tokens', { body })),

  report: (scope: Scope, from: string, to: string) =>
    answer(GET('/api/v1/reports/sessions', within(scope, { from, to }))),
  reportCsv: (scope: Scope, from: string, to: string, by: ReportTable) =>
    answer(
      GET('/api/v1/reports/sessions.csv', { ...within(scope, { from, to, by }), parseAs: 'blob' }),
    ),
  year: (scope: Scope, when: Query<'getYear'>) =>
    answer(GET('/api/v1/reports/year', within(scope, when))),
  yearCsv: (scope: Scope, when: Query<'getYear'>) =>
    answer(GET('/api/v1/reports/year.csv', { ...within(scope, when), parseAs: 'blob' })),
  audit: (branch: string, before: number) =>
    answer(GET('/api/v1/audit', asking({ branch, before }))),

  accounts: () => answer(GET('/api/v1/accounts')),
  addAccount: (body: Schemas['NewAccount']) => answer(POST('/api/v1/accounts', { body })),
  changeAccount: (account: string, body: Rights) =>
    answer(PUT('/api/v1/accounts/{account}', { ...at({ account }), body })),
  resetPassword: (account: string, password: string) =>
    answer(PUT('/api/v1/accounts/{account}/password', { ...at({ account }), body: { password } })),
  removeAccount: (account: string) => answer(DELETE('/api/v1/accounts/{account}', at({ account }))),
  setTimeout: (idleSeconds: number) => answer(PUT('/api/v1/timeout', { body: { idleSeconds } })),
};
