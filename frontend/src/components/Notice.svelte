<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';

  interface Props {
    tone?: 'info' | 'success' | 'caution' | 'error';
    children: Snippet;
  }

  let { tone = 'info', children }: Props = $props();
</script>

<div class={tone} role={tone === 'error' ? 'alert' : 'status'}>
  <Icon name={tone} />
  <div class="text">{@render children()}</div>
</div>

<style>
  [role] {
    display: flex;
    gap: 0.75rem;
    padding: 0.75rem 1rem;
    border-radius: var(--radius);
    box-shadow: inset 0 0 0 var(--stroke) var(--tint-edge, transparent);
    background: var(--accent-tint);
    color: var(--accent-deep);
    text-align: start;
  }
  [role].caution {
    background: var(--caution-tint);
    color: var(--caution);
  }
  [role].error {
    background: var(--danger-tint);
    color: var(--danger);
  }
  .text {
    flex: 1;
  }
</style>
