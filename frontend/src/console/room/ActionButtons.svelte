<script lang="ts">
  import type { Terminal } from '../../bridge/hub';
  import Button from '../../components/Button.svelte';
  import Icon from '../../components/Icon.svelte';
  import { text } from '../../messages/console.en';
  import { ACTIONS, type Intent, intentsFor } from './actions';

  let { terminals, onchoose }: { terminals: Terminal[]; onchoose: (intent: Intent) => void } =
    $props();
</script>

<div class="row" role="group" aria-label={text.orders.actions}>
  {#each intentsFor(terminals) as intent (intent.action)}
    <Button compact onclick={() => onchoose(intent)}>
      <Icon name={ACTIONS[intent.action].icon} />{text.orders.labels[intent.action]}
    </Button>
  {/each}
</div>

<style>
  .row {
    gap: 0.375rem;
  }
  .row :global(button.compact) {
    gap: 0.3rem;
    padding-inline: 0.5rem 0.625rem;
  }
</style>
