import { expect } from '@playwright/test';
import { test as base } from './desk';
import { type Hub, serve, setUp } from './hub';

const PASSWORD = 'a long password';

/** A new hub of the test's own, with its sign-in open. */
const test = base.extend<{ own: Hub & { restart(): Promise<void> } }>({
  async own({ page }, use, info) {
    const folder = info.outputPath('hub');
    setUp(folder, PASSWORD);
    let hub = await serve(folder);
    const restart = async () => void (hub = await serve(folder, new URL(hub.address).host));
    await page.goto(hub.address);
    await use({ ...hub, stop: () => hub.stop(), restart });
    await hub.stop();
  },
});

test('a new library is shown how to begin, and told when its hub is lost', async ({
  desk,
  own,
  page,
}) => {
  await desk.fill({ Account: 'admin', Password: 'not the password' });
  await desk.press('Sign in');
  await desk.sees('That account and password do not match');
  await desk.audit('sign-in');
  await desk.signIn('admin', PASSWORD);
  await desk.sees('No terminals yet');
  await desk.audit('empty');
  await desk.press('Add the first terminal');
  await expect(desk.field("The hub's address")).toHaveValue(/^127\.0\.0\.1:\d+$/);
  await desk.press('Make a token');
  await desk.sees('It lets 1 terminal join');
  await desk.audit('token');
  await desk.press('Close');

  await own.stop();
  await desk.sees('The hub is not answering');
  await own.restart();
  await desk.sees(/^Live$/);

  const signedOut = page.waitForResponse((reply) => reply.request().method() === 'DELETE');
  await desk.press('Sign out');
  await signedOut;
  expect((await page.request.get(`${own.address}/api/v1/session`)).status()).toBe(401);
});

test('a reload resumes a session, but not one that was left while the hub was down', async ({
  desk,
  own,
  page,
}) => {
  await desk.signIn('admin', PASSWORD);
  await page.reload();
  await desk.sees('No terminals yet');
  await own.stop();
  await desk.press('Sign out');
  await desk.sees('You have signed out');
  await page.goto('about:blank');
  await own.restart();
  await page.goto(own.address);
  await expect(desk.field('Account')).toBeVisible();
});

test('the console warns, is kept by input, and locks while the room is live', async ({
  desk,
  own,
  page,
}) => {
  await desk.signIn('admin', PASSWORD);
  await page.request.put(`${own.address}/api/v1/timeout`, { data: { idleSeconds: 5 } });
  await page.keyboard.press('Shift');
  const warning = page.getByRole('alertdialog');
  await warning.waitFor();
  await page.keyboard.press('Shift');
  await warning.waitFor({ state: 'detached' });
  await expect(page.locator('h1')).toHaveText('Room');

  await desk.sees('The console locked');
  await expect(page.locator('nav')).toHaveCount(0);
  const ttl = async () => (await page.request.get(`${own.address}/api/v1/session/ttl`)).json();
  await expect.poll(ttl).toEqual({ ttl: 0 });
});

test('the console locks on time without its hub', async ({ desk, own, page }) => {
  await page.clock.install();
  await page.reload();
  await desk.signIn('admin', PASSWORD);
  await own.stop();
  await page.clock.fastForward('14:10');
  await desk.sees('the console will lock in');
  await desk.audit('warning');
  await page.clock.fastForward('01:00');
  await desk.sees('The console locked');
});
