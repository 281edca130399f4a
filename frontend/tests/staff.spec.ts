import { expect, type Route } from '@playwright/test';
import { inStaffArea, test } from './staff-terminal';

test('staff sign in and change the timeout by keyboard', async ({ page, terminal }) => {
  await terminal.open();
  await terminal.button('Staff').press('Enter');
  await terminal.fail('StaffSignIn', { code: 'wrong_password' });
  await terminal.type('Enter', 'wrong');
  await expect(page.getByRole('alert')).toContainText('not right');
  await terminal.audit('staff-sign-in');
  await terminal.fail('StaffSignIn');
  await terminal.type('Enter', 'long enough');
  await expect(terminal.field('Idle timeout')).toBeVisible();
  await terminal.audit('settings');

  const detail = 'idle_timeout "30" has no unit: write 30m or 30s';
  await terminal.fail('SaveSettings', { code: 'invalid', field: 'idle_timeout', detail });
  await terminal.type('Tab', '', '', '');
  await terminal.type('Enter', '30');
  await expect(page.getByRole('alert')).toHaveText(detail);
  await expect(terminal.field('Idle timeout')).toHaveValue('30');
  await terminal.audit('settings-refused');

  await terminal.fail('SaveSettings');
  await terminal.type('Enter', 's');
  await expect(page.getByText('Settings saved.')).toBeVisible();
  await expect(page.getByText('only 15 seconds of warning')).toBeVisible();
  expect((await terminal.calls('SaveSettings')).at(-1)?.[1]).toEqual({ idle_timeout: '30s' });
  await terminal.audit('settings-saved');
});

test('the warning leaves staff where they were', async ({ page, terminal }) => {
  await terminal.open(inStaffArea());
  await page.getByRole('tab', { name: 'Library', exact: true }).click();
  await terminal.field('Library name').fill('Half typed');
  await terminal.push(inStaffArea(true));
  await expect(terminal.button("I'm still here")).toBeFocused();
  await page.keyboard.press('x');
  await expect(terminal.field('Library name')).toBeFocused();
  await expect(terminal.field('Library name')).toHaveValue('Half typed');
});

test('staff look after patrons', async ({ page, terminal }) => {
  await terminal.open(inStaffArea());
  await terminal.button('Patrons').click();
  await expect(terminal.button('Clear wait for <b>Sam</b>')).toBeVisible();
  await terminal.audit('patrons');
  await terminal.button('Clear wait for <b>Sam</b>').click();
  expect(await terminal.calls('ClearWait')).toEqual([[7, '21000000000025']]);

  await terminal.button('Add a patron').click();
  await terminal.fail('AddPatron', { code: 'invalid', field: 'pin', detail: 'The PIN is empty.' });
  await terminal.type('Enter', '2100', 'Noor');
  await expect(terminal.field('PIN')).toBeFocused();
  await terminal.audit('patron-refused');
  await terminal.fail('AddPatron');
  await terminal.type('Enter', '4821');
  await expect(page.getByText('Saved Noor.')).toBeVisible();
  await expect(terminal.button('Add a patron')).toBeFocused();

  await terminal.button('Change Mira Holt').click();
  await terminal.button('Save').click();
  expect(await terminal.calls('ChangePatron')).toMatchObject([[7, { name: 'Mira Holt', pin: '' }]]);

  await terminal.button('Remove Mira Holt').click();
  await expect(terminal.button('Cancel')).toBeFocused();
  await terminal.audit('patron-remove');
  await terminal.button('Remove').click();
  await expect(page.getByRole('heading', { name: 'Patrons' })).toBeFocused();
  await terminal.field('Search by card or name').fill('Mira');
  await expect(page.getByText('No card or name matches.')).toBeVisible();
});

test('staff change the password and exit', async ({ page, terminal }) => {
  await terminal.open(inStaffArea());
  await terminal.button('Change password').click();
  await terminal.fail('ChangePassword', { code: 'wrong_password' });
  await terminal.type('Tab', '', 'wrong', 'new password');
  await terminal.type('Enter', 'new password');
  await expect(terminal.field('Current password')).toBeFocused();
  await terminal.audit('password-refused');
  await terminal.fail('ChangePassword');
  await terminal.type('Enter', 'old password');
  await expect(page.getByText('has been changed')).toBeVisible();

  await terminal.button('Exit the kiosk').click();
  await terminal.audit('exit');
  expect(await terminal.calls('Exit')).toEqual([]);
  await terminal.button('Exit').click();
  expect(await terminal.calls('Exit')).toEqual([[7]]);
});

test('staff set a switch and a choice, and read of trouble', async ({ page, terminal }) => {
  await terminal.open(inStaffArea());
  await expect(page.getByText('on_end failed: exit status 1')).toBeVisible();
  await page.getByRole('checkbox', { name: 'Video counts as activity' }).uncheck();
  await page.getByRole('tab', { name: 'Desktop mode' }).click();
  await page.getByRole('radio', { name: 'desktop' }).check();
  await terminal.audit('settings-choices');
  await terminal.button('Save').click();
  expect(await terminal.calls('SaveSettings')).toEqual([[7, { video: 'off', mode: 'desktop' }]]);
});

test('staff choose programs', async ({ page, terminal }) => {
  await terminal.open(inStaffArea());
  await terminal.button('Programs').click();
  await terminal.button('Add Chromium').click();
  await expect(terminal.button('Remove Chromium')).toBeVisible();
  await terminal.button('Remove Catalogue').dblclick();
  await expect(page.getByText('Removed Catalogue.')).toBeVisible();
  expect(await terminal.calls('RemoveProgram')).toEqual([[7, 'Catalogue']]);
  await terminal.audit('programs');

  await terminal.fail('AddProgram', { code: 'invalid', field: 'command', detail: 'Not found.' });
  await terminal.field('Name').fill('News');
  await terminal.field('Name').press('Enter');
  await expect(terminal.field('Command or web address')).toBeFocused();
  await terminal.audit('programs-refused');
  await terminal.fail('AddProgram');
  await terminal.type('Enter', 'https://example.org');
  await expect(terminal.field('Name')).toHaveValue('');
  expect((await terminal.calls('AddProgram')).at(-1)).toEqual([7, 'News', 'https://example.org']);
});

test('a held session is within reach on every page', async ({ page, terminal }) => {
  const held = { name: 'Mira Holt', leftMs: 420_000, limitMs: 1_200_000 };
  await terminal.open({ ...inStaffArea(), held });
  await expect(page.getByRole('region', { name: 'Held session' })).toContainText('7 minutes');
  await expect(page.getByText('Time limit in')).toContainText('20 minutes');
  await terminal.button('Add time (15 min)').click();
  expect(await terminal.calls('AddTime')).toEqual([[7, 15]]);
  await terminal.push({ held: { ...held, limitMs: 2_100_000 } });
  await expect(page.getByText('Time limit in')).toContainText('35 minutes');
  await terminal.audit('held');
  await terminal.button('Resume session').click();
  await terminal.button('Patrons').click();
  await terminal.button('End session').click();
  expect(await terminal.calls('ResumeHeld')).toEqual([[7]]);
  expect(await terminal.calls('EndHeld')).toEqual([[7]]);
});

test('the staff area loads on demand, and is reported only once drawn', async ({
  page,
  terminal,
}) => {
  await terminal.open();
  await expect.poll(() => terminal.calls('Drawn')).toHaveLength(1);
  const asked = new Promise<Route>((resolve) => void page.route('**/*.js', resolve));
  await terminal.push(inStaffArea());
  const script = await asked;
  for (let frame = 0; frame < 4; frame++)
    await page.evaluate(() => new Promise(requestAnimationFrame));
  expect(await terminal.calls('Drawn')).toHaveLength(1);
  await script.fallback();
  await expect.poll(() => terminal.calls('Drawn')).toHaveLength(2);
  await expect(page.getByRole('heading', { name: 'Settings' })).toBeVisible();
});
