<!-- @component The frame of the views that anybody may see. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Terminal } from '../bridge/types';
  import { patron } from '../messages';
  import Desk from './Desk.svelte';

  interface Props {
    terminal: Pick<Terminal, 'libraryName' | 'logo' | 'notice'>;
    smallPrint?: Snippet;
    footer?: Snippet;
    children: Snippet;
  }

  let { terminal, smallPrint, footer, children }: Props = $props();
</script>

<div class="lobby">
  <header>
    <div class="stack">
      {#if terminal.logo}<img class="logo" src={terminal.logo} alt="" />{/if}
      <p class={['name', { long: terminal.libraryName.length > 40 }]}>
        <bdi>{terminal.libraryName || patron.library}</bdi>
      </p>
      {#if terminal.notice}
        <p class={['notice', { small: terminal.notice.length > 300 }]} dir="auto">
          {terminal.notice}
        </p>
      {/if}
    </div>
    <div class="picture"><Desk /></div>
    {@render smallPrint?.()}
  </header>
  <main class="stack">{@render children()}</main>
  {#if footer}<footer>{@render footer()}</footer>{/if}
</div>

<style>
  .lobby {
    display: grid;
    grid-template: 1fr auto / minmax(0, 5fr) minmax(0, 6fr);
    min-block-size: 100vh;
  }
  header {
    display: flex;
    flex-direction: column;
    gap: 1.5rem;
    padding: 3.5rem 3rem 2rem;
    background: var(--accent);
    color: var(--on-accent);
  }
  /* On white, as most logos are drawn for. */
  .logo {
    place-self: start;
    max-inline-size: 100%;
    block-size: 5.5rem;
    padding: 0.625rem;
    border-radius: var(--radius);
    background: var(--surface);
    object-fit: contain;
  }
  .name {
    font-size: 2.625rem;
    font-weight: 700;
    line-height: 1.15;
    letter-spacing: -0.015em;
  }
  .long {
    font-size: 1.75rem;
  }
  .notice {
    color: var(--on-accent-soft);
    white-space: pre-line;
  }
  /* Takes only the room that the notice leaves. */
  .picture {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    justify-content: flex-end;
    min-block-size: 0;
    contain: size;
  }
  main {
    justify-content: center;
    justify-self: center;
    inline-size: min(100%, 32rem);
    padding: 1.25rem 2rem;
  }
  footer {
    position: sticky;
    inset-block-end: 0;
    grid-column: 1 / -1;
    padding: 0.5rem 1rem;
    border-block-start: var(--stroke) solid var(--tint-edge, var(--accent-deep));
    background: var(--accent);
    color: var(--on-accent);
  }
  /* Large text leaves the form less room, so the library's side gives some up. */
  :global(.large-text) .lobby {
    --gap: 0.5rem;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
  }
  :global(.large-text) header {
    gap: 1rem;
    padding: 1.5rem;
  }
  :global(.large-text) .name {
    font-size: 1.75rem;
  }
  :global(.large-text) footer {
    --text-small: 0.8125rem;
    padding: 0.25rem 0.5rem;
  }
  /* With large text there is no room for the keypad under the fields, so it takes the picture's place. */
  :global(.large-text) .lobby:has(:global(.keypad)) {
    position: relative;
    block-size: 100vh;
    grid-template-rows: minmax(0, 1fr) auto;
  }
  :global(.large-text) .lobby:has(:global(.keypad)) header {
    --text-small: 0.8125rem;
    gap: 0.5rem;
    padding-block: 1rem 0;
    font-size: var(--text-small);
    border-block-end: 13.5rem solid var(--accent);
    overflow-y: auto;
  }
  :global(.large-text) .lobby:has(:global(.keypad)) :is(.picture, :global(.lead)) {
    display: none;
  }
  :global(.large-text) .lobby:has(:global(.keypad)) main {
    justify-content: safe center;
    padding-block: 0.5rem;
    overflow-y: auto;
  }
  :global(.large-text) main :global(.keypad) {
    position: absolute;
    grid-area: 1 / 1 / 2 / 2;
    inset: auto 0.5rem 0.5rem;
    gap: 0.2rem;
  }
</style>
