import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';

const at = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** The hub embeds this folder, and gives the page its security policy. */
const outDir = at('../backend/internal/hub/console/dist');

export default defineConfig({
  root: at('src/console'),
  plugins: [
    svelte({ configFile: at('svelte.config.js') }),
    // Go cannot embed a folder that a fresh clone lacks.
    { name: 'keep-folder', writeBundle: () => writeFileSync(`${outDir}/.gitkeep`, '') },
  ],
  build: {
    target: 'es2022',
    modulePreload: false,
    outDir,
    emptyOutDir: true,
    rollupOptions: { input: [at('src/console/index.html'), at('src/console/screen.html')] },
  },
});
