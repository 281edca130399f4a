<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';

  interface Props extends HTMLButtonAttributes {
    kind?: 'primary' | 'secondary' | 'quiet' | 'danger';
    compact?: boolean;
    /** Unlike `disabled`, this keeps the focus where it is. */
    busy?: boolean;
  }

  let { kind = 'secondary', compact, busy, type = 'button', children, ...rest }: Props = $props();
</script>

<button {type} class={[kind, { compact }]} aria-disabled={busy || undefined} {...rest}>
  {@render children?.()}
</button>

<style>
  button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 0.5rem;
    min-block-size: var(--target);
    padding: 0.25rem 1.625rem;
    border: var(--stroke) solid transparent;
    border-radius: var(--radius);
    background: none;
    color: var(--accent);
    font: inherit;
    font-weight: 700;
    white-space: nowrap;
    cursor: pointer;
  }
  .compact {
    min-block-size: 2.75rem;
    padding-inline: 0.875rem;
    font-size: var(--text-small);
  }
  .secondary {
    border-color: var(--accent);
    background: var(--surface);
  }
  button:hover {
    background: var(--accent-tint);
  }
  .primary,
  button[aria-pressed='true'] {
    background: var(--accent);
    color: var(--on-accent);
  }
  button.primary:hover,
  .primary[aria-disabled] {
    background: var(--accent-deep);
  }
  button.danger {
    background: var(--danger);
    color: var(--on-accent);
  }
  [aria-disabled] {
    cursor: progress;
  }
</style>
