<!-- @component A patron's choices of how the page looks. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from '../components/Icon.svelte';
  import { patron } from '../messages';
  import { LANGUAGES, type Language } from '../messages/language.svelte';
  import { keepFocus } from '../idle/input';
  import { look } from './look.svelte';

  /** `locked` adds the languages, and suits the colours to the lobby's footer. */
  let { locked = false, children }: { locked?: boolean; children?: Snippet } = $props();

  const TOGGLES = [
    ['largeText', 'text'],
    ['highContrast', 'contrast'],
    ['keypad', 'keypad'],
  ] as const;
  const text = $derived(patron.display);
</script>

<div class={['options small', { locked }]} role="group" aria-label={text.title}>
  {#if locked}
    <div role="group" aria-label={text.language}>
      {#each Object.keys(LANGUAGES) as Language[] as language (language)}
        <button
          lang={language}
          aria-pressed={look.current.language === language}
          onmousedown={keepFocus}
          onclick={() => look.choose({ language })}
        >
          {LANGUAGES[language]}
        </button>
      {/each}
    </div>
  {/if}
  <div>
    {#each TOGGLES as [option, icon] (option)}
      {@const on = look.current[option]}
      <button
        aria-pressed={on}
        onmousedown={keepFocus}
        onclick={() => look.choose({ [option]: !on })}
      >
        <Icon name={icon} />{text[option]}
      </button>
    {/each}
    {@render children?.()}
  </div>
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.25rem;
  }
  .options {
    justify-content: space-between;
    column-gap: 1rem;
    color: var(--accent);
  }
  .locked {
    --focus: var(--lamp);
    color: var(--on-accent);
  }
  .options :global(button) {
    display: flex;
    align-items: center;
    gap: 0.375rem;
    min-block-size: 2.75rem;
    padding: 0 0.5rem;
    border: var(--stroke) solid transparent;
    border-radius: var(--radius);
    background: none;
    color: inherit;
    font: inherit;
    white-space: nowrap;
    cursor: pointer;
  }
  .options :global(button:hover) {
    border-color: currentColor;
  }
  .options :global(button[aria-pressed='true']) {
    background: var(--accent);
    color: var(--on-accent);
  }
  .locked :global(button[aria-pressed='true']) {
    background: var(--accent-tint);
    color: var(--accent-deep);
  }
</style>
