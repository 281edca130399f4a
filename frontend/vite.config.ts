import { svelte } from '@sveltejs/vite-plugin-svelte';
import type { Plugin } from 'vite';
import { defineConfig } from 'vitest/config';

// `wails:` is the scheme from which the window serves the app's own files.
const built = {
  'default-src': "'none'",
  'script-src': "'self' wails:",
  'style-src': "'self' wails:",
  'img-src': "'self' wails: data:",
  'frame-src': "'none'",
  'base-uri': "'none'",
  'form-action': "'none'",
};

// The dev server injects styles, and it and `wails dev` reload over sockets.
const served = {
  ...built,
  'style-src': "'self' wails: 'unsafe-inline'",
  'connect-src': "'self' wails: ws://localhost:* ws://127.0.0.1:* ws://wails.localhost:*",
};

const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  transformIndexHtml: (_html, { server }) => [
    {
      tag: 'meta',
      injectTo: 'head-prepend',
      attrs: {
        'http-equiv': 'Content-Security-Policy',
        content: Object.entries(server ? served : built)
          .map((directive) => directive.join(' '))
          .join('; '),
      },
    },
  ],
};

export default defineConfig({
  plugins: [svelte(), contentSecurityPolicy],
  build: { target: 'es2022', modulePreload: false },
  test: { include: ['src/**/*.test.ts'] },
});
