<script lang="ts">
  import { onMount, type Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Makes this an alert, described by the element with this id. */
    alert?: string;
    /** Called for Escape. Without it, only the parent can close the dialog. */
    oncancel?: () => void;
    children: Snippet;
  }

  let { title, alert, oncancel, children }: Props = $props();

  const id = $props.id();
  let dialog: HTMLDialogElement;

  /** Goes to the page's heading if the opener has gone, or is one that a stray key must not press. */
  function restoreFocus(opener: Element | null): void {
    const safe = opener?.isConnected && !opener.matches('body, [data-no-refocus]');
    const target = safe ? opener : document.querySelector('h1');
    if (target instanceof HTMLElement) target.focus({ preventScroll: true });
  }

  onMount(() => {
    const opener = document.activeElement;
    dialog.showModal();
    // The page is inert until the dialog has left it.
    return () =>
      queueMicrotask(() => document.activeElement === document.body && restoreFocus(opener));
  });
</script>

<dialog
  bind:this={dialog}
  role={alert ? 'alertdialog' : undefined}
  aria-labelledby={id}
  aria-describedby={alert}
  oncancel={(event) => {
    event.preventDefault();
    oncancel?.();
  }}
>
  <div class="stack">
    <h2 {id}>{title}</h2>
    {@render children()}
  </div>
</dialog>

<style>
  dialog {
    inline-size: 38rem;
    margin: auto;
    padding: 2.25rem;
    border: var(--stroke) solid transparent;
    border-radius: var(--radius-large);
    background: var(--surface);
    color: inherit;
    text-align: var(--dialog-align, start);
  }
  dialog::backdrop {
    /* Older engines do not pass variables to the backdrop. */
    background: var(--scrim, #14302bd9);
  }
  h2 {
    font-size: 1.875rem;
  }
</style>
