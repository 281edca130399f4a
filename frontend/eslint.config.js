import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import ts from 'typescript-eslint';

const SHARED =
  'This code must also run in a browser, with no terminal: take what it needs as a prop.';

export default ts.config(
  { ignores: ['dist', 'wailsjs', 'test-results', 'src/bridge/openapi.ts'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    // The type checker knows the browser's globals.
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['src/{staff,lobby,components,messages,idle}/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            // Of the bridge, only what is the same over every transport.
            { regex: '/kiosk(/|$)|/bridge(?!/(problem|staff|types)$)|wailsjs', message: SHARED },
            {
              regex: '/bridge/types$',
              importNames: ['AppMethods', 'StaffMethods', 'Session', 'SessionID'],
              message: SHARED,
            },
          ],
        },
      ],
      'no-restricted-properties': [
        'error',
        ...['go', 'runtime', 'wails'].map((property) => ({
          object: 'window',
          property,
          message: SHARED,
        })),
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'ImportExpression[source.value=/kiosk|bridge|wailsjs/]', message: SHARED },
      ],
    },
  },
);
