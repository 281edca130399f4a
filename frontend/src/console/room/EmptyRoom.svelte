<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Icon from '../../components/Icon.svelte';
  import { text } from '../../messages/console.en';

  let { admin, onadd }: { admin: boolean; onadd: () => void } = $props();

  const words = text.room.empty;
</script>

<div class="panel stack">
  <span><Icon name="screen" /></span>
  <h2>{words.title}</h2>
  {#if admin}
    <ol>
      {#each words.steps as step (step)}<li>{step}</li>{/each}
    </ol>
    <Button kind="primary" onclick={onadd}>{words.action}</Button>
  {:else}
    <p>{words.askAdmin}</p>
  {/if}
</div>

<style>
  .panel {
    align-items: center;
    padding-block: 3rem;
  }
  span {
    color: var(--accent);
    font-size: var(--text-display);
    line-height: 0;
  }
  li {
    padding-block: 0.25rem;
  }
</style>
