import { expect, type Page } from '@playwright/test';
import { inStaffArea, setDesk, test } from './staff-terminal';

const tab = (page: Page, name: string) => page.getByRole('tab', { name, exact: true });

test.beforeEach(({ terminal }) => terminal.open(inStaffArea()));

test('sections keep what was typed, and a refusal leads to its field', async ({
  page,
  terminal,
}) => {
  await tab(page, 'Opening hours').click();
  await terminal.field('Friday').fill('late');
  await tab(page, 'Sessions').click();
  await terminal.type('ArrowRight', '', '');
  await page.getByRole('radio', { name: 'Spanish' }).check();
  await terminal.button('Mark out of order…').click();
  await page.keyboard.press('Space');

  await terminal.fail('SaveSettings', {
    code: 'invalid',
    field: 'hours.friday',
    detail: 'No time.',
  });
  await terminal.button('Save').click();
  await expect(terminal.field('Friday')).toBeFocused();
  await expect(terminal.field('Friday')).toHaveValue('late');
  await terminal.audit('settings-week');

  await terminal.fail('SaveSettings');
  await terminal.field('Friday').fill('closed');
  await page.keyboard.press('Enter');
  await expect(page.getByText('is marked out of order')).toBeVisible();
  expect((await terminal.calls('SaveSettings')).at(-1)?.[1]).toEqual({
    'hours.friday': 'closed',
    'display.language': 'es',
    out_of_order: 'on',
  });
});

test('a secret is sent only when it is changed or cleared', async ({ page, terminal }) => {
  await tab(page, 'SIP2').click();
  const password = terminal.field('Service password');
  await expect(password).toHaveAccessibleDescription(/A password is saved/);
  for (const typed of ['', 'new one']) {
    await password.fill('a slip');
    await password.fill(typed);
    await password.press('Enter');
    await expect(password).toHaveValue('');
  }
  await terminal.button('Clear the password').click();
  await terminal.button('Save').click();
  await expect(password).toHaveAccessibleDescription(/No password is saved/);
  const sent = (await terminal.calls('SaveSettings')).map(([, values]) => values);
  expect(sent).toEqual([{}, { 'sip2.password': 'new one' }, { 'sip2.password': '' }]);
});

test('a connection is tested once its settings are saved', async ({ page, terminal }) => {
  await expect(terminal.button('Test connection')).toBeHidden();
  await tab(page, 'SIP2').click();
  await terminal.button('Test connection').click();
  await expect(page.getByText('No server is set')).toBeVisible();

  await terminal.field('Server').fill('ils.example.org');
  await terminal.fail('SaveSettings', { code: 'invalid', field: 'sip2.address', detail: 'No.' });
  await terminal.button('Test connection').click();
  await expect(terminal.field('Server')).toBeFocused();
  expect(await terminal.calls('TestSources')).toHaveLength(1);

  const trouble = 'ils.example.org:6001 refused the connection: check the port';
  await setDesk(page, {
    connections: [
      { source: 'sip2', inUse: true, trouble },
      { source: 'ldap', inUse: false, trouble: '' },
    ],
  });
  await terminal.fail('SaveSettings');
  await terminal.button('Test connection').click();
  await expect(page.getByRole('alert')).toContainText(trouble);
  await expect(page.getByText('add ldap to Sources')).toBeVisible();
  await terminal.audit('settings-connection');
});
