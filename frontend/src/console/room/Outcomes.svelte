<!-- @component Whether each terminal did as it was asked. -->
<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Icon from '../../components/Icon.svelte';
  import { text } from '../../messages/console.en';
  import type { Sent } from './orders.svelte';

  let { sent, ondismiss }: { sent: Sent; ondismiss: () => void } = $props();

  const ICONS = { failed: 'error', expired: 'error', pending: 'clock', done: 'success' } as const;
  const WORST_FIRST = Object.keys(ICONS);
  const words = text.orders;
  const outcomes = $derived(
    sent.outcomes.toSorted((a, b) => WORST_FIRST.indexOf(a.state) - WORST_FIRST.indexOf(b.state)),
  );
  const count = (state: string) => outcomes.filter((outcome) => outcome.state === state).length;
</script>

<section aria-label={words.outcome(sent.action)}>
  <div>
    <p role="status">
      <strong>{words.labels[sent.action]}:</strong>
      {words.tally(count('done'), count('pending'), count('failed') + count('expired'))}
    </p>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (keys must be able to scroll it) -->
    <ul class="plain small" tabindex="0">
      {#each outcomes as { id, terminal, state, detail } (id)}
        <li class={state}>
          <Icon name={ICONS[state]} />
          <span><bdi>{terminal}</bdi>: {words.state(state, detail)}</span>
        </li>
      {/each}
    </ul>
  </div>
  <Button kind="quiet" compact onclick={ondismiss}>{words.dismiss}</Button>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: start;
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0.125rem 1rem;
    max-block-size: 4.5rem;
    overflow-y: auto;
  }
  li {
    display: flex;
    gap: 0.25rem;
  }
  .done {
    color: var(--accent);
  }
  .failed,
  .expired {
    inline-size: 100%;
    color: var(--danger);
  }
</style>
