import { fileURLToPath } from 'node:url';
import { build } from 'vite';

/** Apart from dist, which a build of the app may be embedding meanwhile. */
export const site = fileURLToPath(new URL('../test-results/site', import.meta.url));

export default async function buildSite(): Promise<void> {
  await build({ logLevel: 'warn', build: { outDir: site } });
}
