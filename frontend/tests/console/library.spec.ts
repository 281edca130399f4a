import { expect } from '@playwright/test';
import { test } from './desk';

test('a setting says where it comes from, and can be inherited again', async ({ admin, page }) => {
  const limit = page.locator('[data-key="session_limit"]');
  await admin.open('Settings');
  await expect(limit).toContainText('Set here');
  await admin.sees(/In force at \d+ of 2\d terminals/);
  await admin.audit('settings');

  await limit.getByRole('button', { name: 'Children (group)' }).click();
  await expect(admin.field('Session limit')).toHaveValue('30m');
  await admin.fill({ 'Idle timeout': '7m' });
  await admin.press('Inherit again: Session limit');
  await expect(admin.field('Session limit')).toHaveValue('1h');
  await expect(limit).toContainText('From the whole library');
  await expect(admin.field('Idle timeout')).toHaveValue('7m');
  await admin.press('Save');
  await expect(page.locator('[data-key="idle_timeout"]')).toContainText('Set here');
  await admin.press('In force at 4 of 4 terminals');
  await expect(admin.row('Kids 1')).toContainText('Up to date');
  await admin.press('Close');

  await admin.choose('Settings for', 'The whole library');
  await expect(admin.field('Idle timeout')).toHaveValue('5m');
  await page.getByRole('tab', { name: 'Library', exact: true }).click();
  await admin.field('Logo').setInputFiles('src/console/icon.svg');
  await expect(page.getByAltText('The present logo')).toBeVisible();
  await admin.press('Save');
  await expect(page.locator('[data-key="library.logo"]')).toContainText('Set here');
  await admin.audit('logo');
  await page.getByRole('tab', { name: 'SIP2' }).click();
  await admin.press('Test connection');
  await admin.sees('No server is set');
});

test('a group gets tiles of its own, and gives them up', async ({ admin }) => {
  await admin.open('Programs');
  await admin.choose('Programs for', 'Express');
  await admin.fill({ Name: 'Catalogue', 'Command or web address': 'https://example.org' });
  await admin.press('Add');
  await admin.sees('Set here');
  await admin.audit('programs');
  await admin.press('Inherit again: Programs');
  await admin.press('Inherit again');
  await admin.sees('gets a list of its own');
  await expect(admin.button('Remove Catalogue')).toHaveCount(0);
});

test('terminals are arranged in branches and groups', async ({ admin, page }) => {
  await admin.open('Terminals');
  await admin.press('Add a branch');
  await admin.fill({ Name: 'Hill' });
  await admin.choose('Time zone', 'America/Chicago');
  await admin.press('Save');
  await admin.press('Add a group to Hill');
  await admin.fill({ Name: 'Public' });
  await admin.press('Save');
  await admin.sees('is taken');
  await admin.fill({ Name: '<b>Loft</b>' });
  await admin.press('Save');
  await page.getByText('4 terminals', { exact: true }).click();
  await admin.audit('terminals');
  await admin.press('Revoke Kids 4');
  await admin.press('Revoke');
  await admin.press('Change Kids 3');
  await admin.fill({ Name: '<i>Desk</i>' });
  await admin.choose('Group', '<b>Loft</b>');
  await admin.press('Save');

  await admin.open('Room');
  await admin.choose('Place', 'Hill');
  await expect(page.locator('h2')).toHaveText(['Hill · <b>Loft</b>']);
  await expect(admin.card('<i>Desk</i>')).toBeVisible();
});

test('a desk account sees only its own work and branch', async ({ admin, page }) => {
  await admin.open('Accounts');
  await admin.press('Add an account');
  await admin.fill({ Account: 'river', Password: 'first password' });
  await admin.field('Riverside').check();
  await admin.audit('account');
  await admin.press('Save');
  await expect(admin.row('Riverside')).toContainText('Desk');
  await admin.audit('accounts');
  await admin.press('Sign out');

  await admin.signIn('river', 'first password');
  await expect(page.getByRole('link')).toHaveText([
    'Room',
    'Bookings',
    'Patrons',
    'Guest passes',
    'Reports',
    'Change password',
  ]);
  await expect(page.locator('h2')).toHaveText(['Riverside · Reading room']);

  await admin.open('Change password');
  await admin.fill({
    'Current password': 'first password',
    'New password': 'second password',
    'Repeat the password': 'second password',
  });
  await admin.press('Save');
  await admin.sees('Your password has been changed.');
  await admin.audit('password');
  await admin.open('Room');
  await expect(admin.card('River 1')).toBeVisible();
});
