// What the shared staff views ask for, answered by a hub.

import type { ImportApi } from '../staff/import/api';
import type { PatronsApi } from '../staff/patrons/api';
import { answer, asProblem, client, refusal, upload } from './http';
import { type Scope, within } from './hub';
import type { Ticket } from './types';

const { GET, POST, PUT, PATCH, DELETE } = client;
const LARGEST_UPLOAD_MB = 256;

export const patronsApi: PatronsApi = {
  Patrons: (search) => answer(POST('/api/v1/patrons/search', { body: { search } })),
  AddPatron: (body) => answer(POST('/api/v1/patrons', { body })),
  ChangePatron: (body) => answer(PUT('/api/v1/patrons', { body })),
  RemovePatron: (card) => answer(POST('/api/v1/patrons/remove', { body: { card } })),
  IsLocalCard: (card) => answer(POST('/api/v1/patrons/is-local', { body: { card } })),
  ClearWait: (card) => answer(POST('/api/v1/patrons/clear-wait', { body: { card } })),
  Blocks: () => answer(GET('/api/v1/blocks')),
  SetBlocked: (card, blocked) => answer(PUT('/api/v1/blocks', { body: { card, blocked } })),
};

export const passes = {
  make: (count: number, minutes: number, branch?: string) =>
    answer(POST('/api/v1/passes', { body: { count, minutes, branch } })),
  sheet: (tickets: Ticket[]) =>
    answer(POST('/api/v1/passes/sheet', { body: { tickets }, parseAs: 'blob' })),
};

export const settings = {
  get: (scope: Scope) => answer(GET('/api/v1/settings', within(scope))),
  save: (scope: Scope, body: Record<string, string>) =>
    answer(PATCH('/api/v1/settings', { ...within(scope), body })),
  unset: (scope: Scope, key: string) =>
    answer(
      DELETE('/api/v1/settings/{key}', { params: { ...within(scope).params, path: { key } } }),
    ),
  testSources: () => answer(POST('/api/v1/sources/test')),
};

export const programs = {
  get: (scope: Scope) => answer(GET('/api/v1/programs', within(scope))),
  add: (scope: Scope, name: string, target: string) =>
    answer(POST('/api/v1/programs', { ...within(scope), body: { name, target } })),
  remove: (scope: Scope, program: string) =>
    answer(DELETE('/api/v1/programs', within(scope, { program }))),
  inherit: (scope: Scope) => answer(POST('/api/v1/programs/inherit', within(scope))),
};

/** Uploads the chosen file unless the hub has it. `onprogress` gets `undefined` when that is over. */
export function importApi(
  chosen: () => File | undefined,
  onprogress: (share: number | undefined) => void,
): ImportApi {
  let atHub: File | undefined;
  return {
    async StartImport(_name, options, dryRun) {
      const file = chosen();
      // A browser that is refused in mid-upload reports only a broken connection.
      if (file && file.size > LARGEST_UPLOAD_MB * 2 ** 20)
        throw refusal(
          `The file is over ${LARGEST_UPLOAD_MB} MB. Split it, and import each part.`,
          'path',
        );
      const toSend = file === atHub ? undefined : file;
      // After a refusal or an import, the hub may no longer have it.
      atHub = undefined;
      if (toSend)
        await upload('/api/v1/import/file', toSend, onprogress).finally(() =>
          onprogress(undefined),
        );
      await answer(POST('/api/v1/import', { body: { options, dryRun } }));
      if (dryRun) atHub = file;
    },
    async ImportStatus() {
      const status = await answer(GET('/api/v1/import'));
      return { ...status, problem: status.problem && asProblem(status.problem) };
    },
  };
}
