<!-- @component Types into the fields of the form that it is in, for a screen with no keyboard. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import Icon from '../components/Icon.svelte';
  import { pressEnter, typeInto } from '../components/typing.svelte';
  import { patron } from '../messages';
  import { keepFocus } from '../idle/input';

  const text = $derived(patron.keypad);
  let letters = $state(false);
  let capitals = $state(false);
  let pad: HTMLElement;
  /** The form's field that last had the focus. */
  let field = $state<HTMLInputElement>();
  let last = $state(false);

  onMount(() => {
    const fields = [...(pad.closest('form')?.querySelectorAll('input') ?? [])];
    const track = () => {
      field = fields.find((input) => input === document.activeElement) ?? field ?? fields[0];
      last = field === fields.at(-1);
    };
    track();
    document.addEventListener('focusin', track);
    return () => document.removeEventListener('focusin', track);
  });

  function type(typed: string, back = 0) {
    if (!field) return;
    field.focus({ preventScroll: true });
    typeInto(field, typed, back);
  }

  const enter = () => field && pressEnter(field);

  // Whoever has a Tab key has no need of these.
  const key = { type: 'button', tabindex: -1, onmousedown: keepFocus } as const;
</script>

{#snippet keys(characters: string)}
  {#each capitals ? characters.toUpperCase() : characters as character (character)}
    <button {...key} onclick={() => type(character)}>{character}</button>
  {/each}
{/snippet}

{#snippet erase()}
  <button {...key} class="tool" aria-label={text.delete} onclick={() => type('', 1)}>
    <Icon name="erase" />
  </button>
{/snippet}

<div
  class={['pad', 'keypad', { letters }]}
  role="group"
  aria-label={text.title}
  dir="ltr"
  bind:this={pad}
>
  {#if letters}
    {@render keys('qwertyuiopasdfghjkl-')}
    <button
      {...key}
      class="tool"
      aria-label={text.capitals}
      aria-pressed={capitals}
      onclick={() => (capitals = !capitals)}
    >
      <Icon name="shift" />
    </button>
    {@render keys('zxcvbnm.')}
    {@render erase()}
  {:else}
    {@render keys('12345')}
    {@render erase()}
    {@render keys('67890')}
  {/if}
  <button {...key} class="tool switch" onclick={() => (letters = !letters)}>
    {letters ? text.digits : text.letters}
  </button>
  <button {...key} class="tool enter" onclick={enter}>{last ? text.enter : text.next}</button>
</div>

<style>
  .pad {
    display: grid;
    grid-template-columns: repeat(5, 1fr) auto auto;
    gap: 0.3rem;
  }
  .letters {
    grid-template-columns: repeat(10, minmax(0, 1fr));
  }
  button {
    display: grid;
    place-items: center;
    min-block-size: 2.875rem;
    padding: 0;
    border: var(--stroke) solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    color: inherit;
    font: inherit;
    font-weight: 700;
    white-space: nowrap;
    cursor: pointer;
  }
  .tool {
    background: var(--accent-tint);
    color: var(--accent-deep);
    font-size: var(--text-small);
  }
  .switch,
  .enter {
    padding-inline: 0.625rem;
  }
  .enter {
    grid-area: 1 / 7 / span 2;
    min-inline-size: 4.75rem;
  }
  .letters .switch,
  .letters .enter {
    grid-area: auto / span 5;
  }
  button:active,
  button[aria-pressed='true'] {
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
