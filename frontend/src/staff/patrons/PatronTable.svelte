<script lang="ts">
  import type { Patron } from '../../bridge/types';
  import Button from '../../components/Button.svelte';
  import { staffText } from '../../messages/staff';
  import Marks from './Marks.svelte';

  interface Props {
    patrons: Patron[];
    onchange: (patron: Patron) => void;
    onremove: (patron: Patron) => void;
    onreset: (patron: Patron) => void;
    onblock: (patron: Patron) => void;
    onclear: (patron: Patron) => void;
  }

  let { patrons, onchange, onremove, onreset, onblock, onclear }: Props = $props();

  const text = staffText.patrons;
  const { blocks } = staffText;
</script>

{#snippet action(label: string, name: string, onclick: () => void)}
  <Button kind="quiet" compact aria-label={name} {onclick}>{label}</Button>
{/snippet}

<div class="panel">
  <table aria-label={text.title}>
    <thead class="soft small">
      <tr>
        <th scope="col">{text.who}</th>
        <th scope="col">{text.expires}</th>
        <th scope="col"><span class="unseen">{text.actions}</span></th>
      </tr>
    </thead>
    <tbody>
      {#each patrons as patron (patron.card)}
        {@const who = patron.name || patron.card}
        <tr>
          <th scope="row">
            <bdi>{who}</bdi>
            {#if patron.name}<p class="card soft small">{patron.card}</p>{/if}
            <Marks blocked={patron.blocked} hasPin={patron.hasPin} />
            {#if patron.waitSeconds > 0}
              <p class="waiting small">{text.waiting(patron.waitSeconds)}</p>
              <Button compact aria-label={text.clearOne(who)} onclick={() => onclear(patron)}>
                {text.clear}
              </Button>
            {/if}
          </th>
          <td class="whole small">{patron.expires || text.never}</td>
          <td class="whole actions">
            {@render action(text.reset, text.resetOne(who), () => onreset(patron))}
            {@render action(
              patron.blocked ? blocks.unblock : blocks.block,
              patron.blocked ? blocks.unblockOne(who) : blocks.blockOne(who),
              () => onblock(patron),
            )}
            {@render action(text.change, text.changeOne(who), () => onchange(patron))}
            {@render action(text.remove, text.removeOne(who), () => onremove(patron))}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .panel {
    padding: 0.5rem 0.75rem;
  }
  table {
    inline-size: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 0.5rem;
    text-align: start;
  }
  tbody tr {
    border-block-start: var(--stroke) solid var(--line);
  }
  .card {
    font-weight: 400;
  }
  .whole {
    white-space: nowrap;
  }
  .actions {
    text-align: end;
  }
  .actions :global(button.compact) {
    padding-inline: 0.5rem;
  }
  .waiting {
    margin-block-end: 0.25rem;
    color: var(--caution);
    font-weight: 400;
  }
</style>
