import { expect } from '@playwright/test';
import { inStaffArea, test } from './staff-terminal';

test.beforeEach(({ terminal }) => terminal.open(inStaffArea()));

test('staff block cards and reset a PIN', async ({ page, terminal }) => {
  await terminal.button('Patrons').click();
  await expect(page.getByRole('row', { name: 'Tomás' })).toContainText(/Blocked\s*No PIN/);
  await terminal.button('Block Mira Holt').click();
  await terminal.button('Unblock 21000000000017').click();
  await expect(terminal.button('Block Mira Holt')).toBeVisible();
  await terminal.button('Block a card…').click();
  await terminal.type('Enter', '29000000007777');
  await expect(page.getByRole('alertdialog')).toContainText('No patron on this computer');
  expect(await terminal.calls('SetBlocked')).toHaveLength(2);
  await terminal.audit('blocks-unknown');
  await terminal.button('Block anyway').click();
  await expect(terminal.button('Unblock 29000000007777')).toBeVisible();
  await terminal.audit('blocks');

  await terminal.button('Reset PIN for <b>Sam</b>').click();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toHaveText('Type the new PIN.');
  await terminal.type('Enter', '4821');
  await expect(page.getByText('has a new PIN')).toBeVisible();
  expect(await terminal.calls('ChangePatron')).toEqual([
    [
      7,
      { card: '21000000000025', name: '<b>Sam</b>', expires: '', idleTimeout: '1h', pin: '4821' },
    ],
  ]);
});

test('staff make, print and save guest passes', async ({ page, terminal }) => {
  await terminal.button('Guest passes').click();
  await terminal.field('Number of passes').fill('1.5');
  await terminal.button('Make passes').click();
  await expect(terminal.field('Number of passes')).toBeFocused();
  await terminal.field('Number of passes').fill('6');
  await terminal.button('Make passes').click();
  await expect(page.getByRole('listitem')).toHaveCount(6);
  expect(await terminal.calls('MakePasses')).toEqual([[7, 6, 60]]);
  await terminal.audit('passes');

  await terminal.fail('PrintPasses', { code: 'invalid', field: 'printer', detail: 'No printer.' });
  await terminal.button('Print').click();
  await expect(page.getByRole('alert')).toHaveText('No printer.');
  await terminal.fail('PrintPasses');
  await terminal.button('Save as PDF').click();
  await page.getByRole('radio', { name: 'Documents' }).check();
  await terminal.audit('passes-save');
  await terminal.button('Save').click();
  await expect(page.getByText('Saved as /home/desk/Documents/guest-passes.pdf')).toBeVisible();
});

test('staff read and save a report', async ({ page, terminal }) => {
  await page.clock.setFixedTime(new Date(2027, 2, 30, 12));
  await terminal.button('Reports').click();
  await expect(page.getByRole('definition')).toHaveText(['390', '221 h', '34 min', /78\s+20%/]);
  await expect(page.getByRole('img', { name: 'by hour' })).toHaveAccessibleName(/15:00, with 62/);
  await terminal.audit('reports');
  await page.getByText('Show as a table').last().click();
  await expect(page.getByRole('row', { name: '15:00 62' })).toBeVisible();
  await page.getByRole('row', { name: 'Walked away 78' }).scrollIntoViewIfNeeded();
  await terminal.audit('reports-tables');

  await terminal.button('Last 7 days').click();
  expect((await terminal.calls('Report')).at(-1)).toEqual([7, '2027-03-24', '2027-03-30']);
  await terminal.button('Other dates').click();
  await terminal.field('From').fill('1999-01-01');
  await terminal.button('Save as CSV').click();
  await page.getByRole('radio', { name: 'STICK' }).press('Enter');
  await expect(page.getByText('Saved as /media/desk/STICK/sessions.csv')).toBeVisible();
  expect(await terminal.calls('SaveReport')).toEqual([
    [7, '2027-03-01', '2027-03-30', '/media/desk/STICK'],
  ]);

  await terminal.button('Show').click();
  await expect(page.getByText('No sessions on these dates')).toBeVisible();
  await terminal.audit('reports-empty');
});

test('the health page puts the worst finding first, with its fix', async ({ page, terminal }) => {
  await terminal.button('Health').click();
  await expect(page.getByRole('main')).toContainText(
    /<b>Web<\/b> is gone\s*To fix it, install it\..*Swap.*Display/s,
  );
  await terminal.audit('health');
});
