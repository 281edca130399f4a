import { expect } from '@playwright/test';
import type { ImportStatus } from '../src/bridge/types';
import { inStaffArea, setDesk, test } from './staff-terminal';

const done: ImportStatus = {
  state: 'done',
  dryRun: true,
  progress: 1,
  problem: null,
  table: null,
  summary: {
    ...{ added: 1180, updated: 24, blocked: 9, expired: 131, withoutPin: 2 },
    notes: ['The file was read as Windows-1252.'],
    ignored: ['Branch'],
    columns: [
      { field: 'card', header: 'Barcode' },
      { field: 'name', header: 'Full name' },
      { field: 'expires', header: 'Valid until' },
    ],
    sample: [
      {
        card: '21000000000017',
        name: 'Mira Holt',
        expires: '2027-03-31',
        blocked: false,
        hasPin: true,
      },
      { card: '21000000000025', name: '<b>Sam</b>', expires: '', blocked: true, hasPin: false },
    ],
  },
};

test.beforeEach(({ terminal }) => terminal.open(inStaffArea()));

test('a file is settled, previewed and then imported', async ({ page, terminal }) => {
  await terminal.button('Import').click();
  await page.getByRole('radio', { name: 'patrons.xlsx' }).check();
  await expect(terminal.field('Encoding')).toBeHidden();
  await terminal.button('Preview').click();
  await expect(page.getByRole('progressbar')).toBeVisible();

  const detail = 'line 2: 03/04/2027 could be March or April\nline 3: so could 04/03/2027';
  const problem = { code: 'invalid', field: 'dateOrder', detail } as const;
  await setDesk(page, { importing: { ...done, state: 'failed', summary: null, problem } });
  await expect(page.getByRole('alert')).toContainText(/line 3.*Order of dates/s);
  await expect(page.getByRole('radio', { name: 'Tell from the file' })).toBeFocused();
  await expect(page.getByRole('radio', { name: 'Month first' })).toBeInViewport();
  await expect(page.getByRole('alert')).toBeInViewport();
  await terminal.audit('import-failed');

  await page.getByRole('radio', { name: 'Day first' }).check();
  await terminal.button('Preview').click();
  await setDesk(page, { importing: done });
  await expect(page.getByRole('row', { name: 'Barcode Card' })).toBeVisible();
  await expect(page.getByRole('row', { name: 'Branch Ignored' })).toBeVisible();
  await terminal.audit('import-preview');

  const action = terminal.button('Import 1,204 patrons');
  await terminal.field('Sheet').fill('Not previewed');
  await expect(action).toBeHidden();
  await terminal.field('Sheet').clear();
  await action.click();
  expect((await terminal.calls('StartImport')).at(-1)).toMatchObject([
    7,
    '/media/desk/STICK/patrons.xlsx',
    { dateOrder: 'dmy' },
    false,
  ]);
});

test('staff say what each column holds, for that file only', async ({ page, terminal }) => {
  const sent = async () => (await terminal.calls('StartImport')).at(-1)?.[2];
  await terminal.button('Import').click();
  await page.getByRole('radio', { name: 'patrons.xlsx' }).check();
  await terminal.button('Preview').click();
  const detail = 'columns 1 and 2 ("card" and "barcode") could both be the card';
  const problem = { code: 'invalid', field: 'columns', detail } as const;
  const columns = [
    { header: 'card', field: 'card', values: ['14', '15'] },
    { header: 'barcode', field: '', values: ['21000000000017', '21000000000025'] },
    { header: 'PIN', field: 'pin', values: ['••••', '••••'] },
    { header: '', field: '', values: ['2027-03-31', '(8-character text)'] },
  ];
  await setDesk(page, {
    importing: { ...done, state: 'failed', summary: null, problem, table: { columns } },
  });
  const choice = (group: string, name: string) =>
    page.getByRole('group', { name: group, exact: true }).getByRole('radio', { name });
  await expect(choice('card', 'Card')).toBeFocused();
  await choice('barcode', 'Card').check();
  await choice('Column 4', 'Expires').check();
  await expect(choice('card', 'Ignore')).toBeChecked();
  await terminal.audit('import-columns');
  await terminal.button('Preview').click();
  expect(await sent()).toMatchObject({ columns: '-,card,pin,expires' });

  await setDesk(page, { importing: done });
  await page.getByRole('radio', { name: 'new cards.csv' }).check();
  await terminal.button('Preview').click();
  expect(await sent()).toMatchObject({ columns: '' });
});

test('a running import is picked up, and polled only until it ends', async ({ page, terminal }) => {
  await page.clock.install();
  const real = { ...done, dryRun: false };
  await setDesk(page, { importing: { ...real, state: 'running', progress: 0.4, summary: null } });
  await terminal.button('Import').click();
  await expect(page.getByText('40% done')).toBeVisible();
  await terminal.audit('import-running');

  await setDesk(page, { importing: real });
  await expect(page.getByRole('heading', { name: 'Import finished' })).toBeFocused();
  const polls = (await terminal.calls('ImportStatus')).length;
  await page.clock.runFor(3_000);
  expect(await terminal.calls('ImportStatus')).toHaveLength(polls);
});
