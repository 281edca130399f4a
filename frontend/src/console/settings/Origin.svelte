<!-- @component Where a value comes from, the way back to the inherited one, and the narrower places that have their own. -->
<script lang="ts">
  import type { Scope } from '../../bridge/hub';
  import Button from '../../components/Button.svelte';
  import { text } from '../../messages/console.en';

  interface Props {
    /** The setting's. */
    label: string;
    scope: Scope;
    from: Scope;
    exceptions?: Scope[];
    /** Without it, a value that is set here stays so. */
    oninherit?: () => void;
    ongo: (scope: Scope) => void;
  }

  let { label, scope, from, exceptions = [], oninherit, ongo }: Props = $props();

  const FIRST_FEW = 4;
  const words = text.settings;
  const own = $derived(from.level === scope.level);
  const back = $derived(scope.level === 'hub' ? words.useDefault : words.inherit);
  let all = $state(false);
  const shown = $derived(all ? exceptions : exceptions.slice(0, FIRST_FEW));
</script>

<div class="origin small">
  <span class={['from', { own }]}>{own ? words.setHere : words.from(from)}</span>
  {#if own && oninherit}
    <Button kind="quiet" compact aria-label="{back}: {label}" onclick={oninherit}>{back}</Button>
  {/if}
  {#if exceptions.length > 0}
    <div class="exceptions">
      <span class="soft">{words.exceptions}</span>
      {#each shown as other (other)}
        <Button kind="quiet" compact onclick={() => ongo(other)}>{words.scope(other)}</Button>
      {/each}
      {#if shown.length < exceptions.length}
        <Button kind="quiet" compact onclick={() => (all = true)}>
          {words.more(exceptions.length - shown.length)}
        </Button>
      {/if}
    </div>
  {/if}
</div>

<style>
  .origin,
  .exceptions {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 0.375rem;
  }
  :global(:not(.stack)) > .origin {
    margin-block: 0.375rem;
  }
  .exceptions {
    inline-size: 100%;
  }
  .origin :global(button.compact) {
    padding-inline: 0.375rem;
    text-decoration: underline;
  }
  .from {
    padding: 0.125rem 0.625rem;
    border-radius: 1rem;
    background: var(--paper);
    color: var(--ink-soft);
  }
  .own {
    background: var(--caution-tint);
    color: var(--caution);
    font-weight: 700;
  }
</style>
