<!-- @component The frame of the views that anybody may see. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Terminal } from '../bridge/types';
  import Desk from '../components/Desk.svelte';
  import { patron } from '../messages';

  let { terminal, children }: { terminal: Terminal; children: Snippet } = $props();
</script>

<div class="lobby">
  <header>
    <div class="stack">
      <p class={['name', { long: terminal.libraryName.length > 40 }]} dir="auto">
        {terminal.libraryName || patron.library}
      </p>
      {#if terminal.notice}
        <p class={['notice', { small: terminal.notice.length > 300 }]} dir="auto">
          {terminal.notice}
        </p>
      {/if}
    </div>
    <div class="picture"><Desk /></div>
  </header>
  <main class="stack">{@render children()}</main>
</div>

<style>
  .lobby {
    display: grid;
    grid-template-columns: 5fr 6fr;
    min-block-size: 100vh;
  }
  header {
    display: flex;
    flex-direction: column;
    gap: 1.5rem;
    padding: 3.5rem 3rem 3rem;
    background: var(--accent);
    color: var(--on-accent);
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
</style>
