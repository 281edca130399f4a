import { expect } from '@playwright/test';
import { test } from './desk';

const MARKUP = '<img src=x> & Co';

test('patrons are added, blocked and imported, and their names stay text', async ({ admin }) => {
  await admin.open('Patrons');
  await admin.press('Add a patron');
  await admin.fill({ 'Library card': '777', Name: MARKUP, PIN: '8642' });
  await admin.press('Save');
  await admin.fill({ 'Search by card or name': '777' });
  await expect(admin.row('20001')).toHaveCount(0);
  await admin.press(`Block ${MARKUP}`);
  await expect(admin.button('Unblock 777')).toBeVisible();
  await admin.audit('patrons');

  await admin.open('Import');
  const buffer = Buffer.from('30001,Ash Import\n30002,Elm Import\n');
  await admin.field('File').setInputFiles({ name: 'p.csv', mimeType: 'text/csv', buffer });
  await admin.press('Preview');
  await admin.sees('What does each column hold?');
  await admin.audit('import-columns');
  await admin.field('Card').first().check();
  await admin.field('Name').last().check();
  await admin.press('Preview');
  await admin.press('Import 2 patrons');
  await admin.sees('Import finished');
  await admin.open('Patrons');
  await expect(admin.row('Elm Import')).toContainText('30002');
});

test('passes print alone, and save as a PDF', async ({ admin, page }) => {
  await admin.open('Guest passes');
  await admin.press('Make passes');
  await admin.sees('10 passes ready');
  await admin.audit('passes');
  expect(await admin.download('Save as PDF')).toMatch(/^%PDF/);

  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('listitem')).toHaveText(Array(10).fill(/Demo Library.*PIN \d+/s));
  await expect(page.getByRole('button')).toHaveCount(0);
});

test('reports cover branches, groups and terminals', async ({ admin, page }) => {
  await admin.open('Reports');
  await expect(page.getByRole('table', { name: 'By branch' })).toContainText('Riverside');
  await expect(page.getByRole('table', { name: 'Yearly counts' })).toContainText(/Riverside\s*6/);
  await admin.audit('reports');
  expect(await admin.download('CSV: By group')).toContain('Children');
  expect(await admin.download('CSV: Yearly counts')).toContain('Riverside');

  await admin.choose('Reports for', 'Children');
  await expect(page.getByRole('table', { name: 'By terminal' }).locator('tbody th')).toHaveText(
    Array(4).fill(/Kids/),
  );
  expect(await admin.download('Save as CSV')).toMatch(/\d{4}-\d\d-\d\d,\d+/);
});
