<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { patron } from '../messages';
  import { keyboard } from './typing.svelte';

  interface Props extends Pick<HTMLInputAttributes, 'type' | 'dir' | 'readonly' | 'oninput'> {
    label: string;
    value: string;
    help?: string;
    error?: string;
    multiline?: boolean;
    /** Takes Enter in place of the form, since a scanner ends a card's number with it. */
    onenter?: () => void;
  }

  let { label, value = $bindable(), help, error, multiline, onenter, ...rest }: Props = $props();

  const id = $props.id();
  let control = $state<HTMLElement>();

  const shared = $derived({
    id,
    autocomplete: 'off' as const,
    spellcheck: false,
    'aria-invalid': error ? true : undefined,
    'aria-describedby':
      [error && `${id}-error`, help && `${id}-help`].filter(Boolean).join(' ') || undefined,
  });

  function onkeydown(event: KeyboardEvent) {
    if (!onenter || event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    onenter();
  }

  export function focus(): void {
    control?.focus();
  }

  export function hasFocus(): boolean {
    return document.activeElement === control;
  }
</script>

<div>
  <label for={id}>{label}</label>
  {#if multiline}
    <textarea rows="3" bind:this={control} bind:value {...shared}></textarea>
  {:else}
    <input bind:this={control} bind:value {...shared} {...rest} {onkeydown} />
  {/if}
  {#if rest.type === 'password' && keyboard.capsLock}
    <p class="caps small" role="alert">{patron.capsLock}</p>
  {/if}
  {#if error}<p id="{id}-error" class="error small" role="alert">{error}</p>{/if}
  {#if help}<p id="{id}-help" class="soft small">{help}</p>{/if}
</div>

<style>
  div {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 0.375rem;
  }
  label {
    font-weight: 700;
  }
  input,
  textarea {
    inline-size: 100%;
    min-block-size: var(--target);
    padding: 0.5rem 0.875rem;
    border: var(--stroke) solid var(--edge);
    border-radius: var(--radius);
    background: var(--surface);
    color: inherit;
    font: inherit;
    resize: none;
    scroll-margin-block: 3rem 8rem;
    -webkit-user-select: text;
    user-select: text;
  }
  input:read-only {
    background: var(--paper);
  }
  [aria-invalid] {
    border-color: var(--danger);
  }
  /* Beside the label, so that nothing moves when it appears. */
  .caps {
    position: absolute;
    inset-block-start: 0;
    inset-inline-end: 0;
    padding-inline: 0.5rem;
    border-radius: var(--radius);
    background: var(--caution-tint);
    color: var(--caution);
    font-weight: 700;
  }
  div:not(:focus-within) .caps {
    display: none;
  }
  .error {
    color: var(--danger);
    font-weight: 700;
  }
</style>
