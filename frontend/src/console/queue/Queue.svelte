<!-- @component One group's queue, beside the room. -->
<script lang="ts">
  import type { Schemas } from '../../bridge/http';
  import { hub } from '../../bridge/hub';
  import Button from '../../components/Button.svelte';
  import Confirm from '../../components/Confirm.svelte';
  import Field from '../../components/Field.svelte';
  import Notice from '../../components/Notice.svelte';
  import { text } from '../../messages/console.en';
  import FormDialog from '../parts/FormDialog.svelte';
  import RowButton from '../parts/RowButton.svelte';

  let { queue, onchange }: { queue: Schemas['Queue']; onchange: () => Promise<void> } = $props();

  const words = text.queue;
  let adding = $state(false);
  let card = $state('');
  let removing = $state(0);
  let given = $state(0);
  const newest = $derived(queue.waiting.find(({ number }) => number === given));

  async function add() {
    ({ number: given } = await hub.enqueue(queue.groupId, card));
    await onchange();
  }

  async function remove() {
    await hub.dequeue(queue.groupId, removing);
    await onchange();
  }
</script>

<section class="panel stack">
  <h2><span class="soft">{words.title} ·</span> <bdi>{queue.group}</bdi></h2>
  {#if newest}<Notice tone="success"
      ><p class="small">{words.given(given, words.prospect(newest))}</p></Notice
    >{/if}
  {#if queue.waiting.length > 0}
    <ol class="plain">
      {#each queue.waiting as place (place.number)}
        <li class={{ turn: place.terminal }}>
          <strong>{place.number}</strong>
          <p class="small">
            <bdi>{words.prospect(place)}</bdi><br /><bdi class="soft">{place.card}</bdi>
          </p>
          <RowButton
            label={words.remove}
            of={words.number(place.number)}
            onclick={() => (removing = place.number)}
          />
        </li>
      {/each}
    </ol>
  {:else}
    <p class="soft small">{words.nobody}</p>
  {/if}
  <Button
    compact
    aria-label="{words.add}: {queue.group}"
    onclick={() => ([adding, card] = [true, ''])}>{words.add}</Button
  >
</section>

{#if adding}
  <FormDialog
    title={words.addTo(queue.group)}
    label={words.give}
    fields={['card']}
    action={add}
    onclose={() => (adding = false)}
  >
    {#snippet children(request)}
      <Field
        label={words.card}
        help={words.cardHelp}
        error={request.errorAt('card')}
        bind:value={card}
      />
    {/snippet}
  </FormDialog>
{/if}
{#if removing}
  <Confirm
    title={words.sure(removing)}
    body={words.sureBody}
    label={words.remove}
    action={remove}
    onclose={() => (removing = 0)}
  />
{/if}

<style>
  section {
    gap: 0.5rem;
    padding: 0.75rem;
    border-radius: var(--radius);
  }
  h2 {
    font-size: 1.125rem;
  }
  h2 span {
    font-weight: 400;
  }
  li {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    padding-inline-start: 0.375rem;
    border-radius: var(--radius);
  }
  .turn {
    background: var(--caution-tint);
  }
  strong {
    min-inline-size: 2ch;
    font-size: var(--text-large);
    white-space: nowrap;
  }
  p {
    flex: 1;
    line-height: 1.25;
  }
  li :global(button.compact) {
    padding-inline: 0.375rem;
  }
</style>
