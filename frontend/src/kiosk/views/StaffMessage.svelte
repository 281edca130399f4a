<!-- @component A message from staff on the login view. The region is always there, so that a screen reader hears it fill. -->
<script lang="ts">
  import { patron } from '../../messages';

  let { text }: { text: string } = $props();
</script>

<div aria-live="assertive" aria-atomic="true" class={{ unseen: !text }}>
  {#if text}
    <div class={['message', { small: text.length > 150 }]}>
      <p><strong>{patron.message}</strong></p>
      <p dir="auto">{text}</p>
    </div>
  {/if}
</div>

<style>
  .message {
    padding: 0.75rem 1rem;
    border: var(--stroke) solid var(--caution);
    border-radius: var(--radius);
    background: var(--caution-tint);
    color: var(--ink);
    overflow-wrap: anywhere;
  }
</style>
