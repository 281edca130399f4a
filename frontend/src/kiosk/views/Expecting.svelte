<!-- @component The head of the sign-in form: whom the terminal is kept for, or until when it is free. -->
<script lang="ts">
  import type { Expecting } from '../../bridge/types';
  import Notice from '../../components/Notice.svelte';
  import { patron } from '../../messages';

  let { expecting, zone }: { expecting: Expecting; zone: string } = $props();

  const text = $derived(patron.expecting);
  const { number, keptUntilMs, freeUntilMs } = $derived(expecting);
  const until = $derived(patron.clock(keptUntilMs, zone));
  const [title, lead] = $derived.by(() => {
    if (number) return [text.held(number), text.heldLead(until)];
    if (expecting.class) return [text.class, text.classLead(until)];
    return keptUntilMs ? [text.booked, text.bookedLead(until)] : [];
  });
</script>

<div class={{ kept: title }} aria-live="polite">
  <h1>{title ?? patron.login.title}</h1>
  {#if lead}<p>{lead}</p>{:else}<p class="soft lead">{patron.login.lead}</p>{/if}
</div>
{#if freeUntilMs}
  <Notice><p>{text.freeUntil(patron.clock(freeUntilMs, zone))}</p></Notice>
{/if}

<style>
  .kept {
    padding: 0.75rem 1.125rem;
    border: var(--stroke) solid var(--lamp);
    border-radius: var(--radius);
    background: var(--caution-tint);
  }
  h1 {
    text-wrap: balance;
  }
</style>
