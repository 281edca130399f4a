<!-- @component Blocks any card by its number, since a library system's cards are in no list here. -->
<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Confirm from '../../components/Confirm.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Field from '../../components/Field.svelte';
  import Notice from '../../components/Notice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { staffText } from '../../messages/staff';
  import type { BlocksApi } from './api';

  interface Props {
    api: BlocksApi;
    cards: string[];
    onchange: () => void;
  }

  let { api, cards, onchange }: Props = $props();

  const MOST_SHOWN = 24;
  const text = staffText.blocks;
  const request = new FormRequest();
  let typed = $state('');
  let outcome = $state('');
  /** A card that no local patron has, and so may be mistyped. */
  let doubted = $state('');
  let field: Field;

  const plain = (card: string) => card.replace(/[\s-]/g, '').toUpperCase();
  const matching = $derived(cards.filter((card) => plain(card).includes(plain(typed))));

  export function focus(): void {
    field.focus();
  }

  async function block(card: string) {
    outcome = '';
    await request.run(async () => {
      // Go says what is wrong with an empty card.
      if (card && !(await api.IsLocalCard(card))) doubted = card;
      else await set(card, true);
    });
  }

  async function set(card: string, blocked: boolean) {
    outcome = '';
    await api.SetBlocked(card, blocked);
    outcome = text.changed(card, blocked);
    typed = '';
    field.focus();
    onchange();
  }
</script>

<form class="panel stack" onsubmit={() => block(typed.trim())}>
  <div>
    <h2>{text.title}</h2>
    <p class="soft small">{text.lead}</p>
  </div>
  <div class="tools">
    <Field label={text.card} error={request.errorAt('card')} bind:value={typed} bind:this={field} />
    <Button type="submit" busy={request.busy}>{text.blockCard}</Button>
  </div>
  <ErrorNotice message={request.errorBeyond(['card'])} />
  {#if outcome}<Notice tone="success"><p>{outcome}</p></Notice>{/if}
  {#if matching.length > 0}
    <ul class="row small" aria-label={text.title}>
      {#each matching.slice(0, MOST_SHOWN) as card (card)}
        <li>
          {card}
          <Button
            kind="quiet"
            compact
            aria-label={text.unblockOne(card)}
            onclick={() => request.run(() => set(card, false))}
          >
            {text.unblock}
          </Button>
        </li>
      {/each}
    </ul>
    {#if matching.length > MOST_SHOWN}<p class="soft small">{text.more(matching.length)}</p>{/if}
  {:else if cards.length === 0}
    <p class="soft small">{text.none}</p>
  {/if}
</form>
{#if doubted}
  {@const card = doubted}
  <Confirm
    title={text.unknownTitle(card)}
    body={text.unknownBody}
    label={text.blockAnyway}
    action={() => set(card, true)}
    onclose={() => (doubted = '')}
  />
{/if}

<style>
  .tools {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: end;
    gap: 1rem;
  }
  ul {
    padding: 0;
  }
  li {
    display: flex;
    align-items: center;
    gap: 0.375rem;
    padding-inline-start: 0.875rem;
    border: var(--stroke) solid var(--line);
    border-radius: var(--radius);
  }
</style>
