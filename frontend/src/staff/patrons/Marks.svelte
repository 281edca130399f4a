<!-- @component What keeps a patron from signing in. -->
<script lang="ts">
  import { staffText } from '../../messages/staff';

  let { blocked, hasPin }: { blocked: boolean; hasPin: boolean } = $props();
</script>

{#if blocked}<span class="blocked">{staffText.patrons.blocked}</span>{/if}
{#if !hasPin}<span>{staffText.patrons.noPin}</span>{/if}

<style>
  span {
    display: inline-block;
    padding-inline: 0.5rem;
    border-radius: var(--radius);
    background: var(--caution-tint);
    color: var(--caution);
    font-size: var(--text-small);
    font-weight: 700;
  }
  .blocked {
    background: var(--danger-tint);
    color: var(--danger);
  }
</style>
