<script lang="ts">
  import type { Patron } from '../../bridge/types';
  import Button from '../../components/Button.svelte';
  import { staffText } from '../../messages/staff';

  interface Props {
    patrons: Patron[];
    onchange: (patron: Patron) => void;
    onremove: (patron: Patron) => void;
    onclear: (patron: Patron) => void;
  }

  let { patrons, onchange, onremove, onclear }: Props = $props();

  const text = staffText.patrons;
</script>

<div class="panel">
  <table aria-label={text.title}>
    <thead class="soft small">
      <tr>
        <th scope="col">{text.name}</th>
        <th scope="col">{text.card}</th>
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
            {#if patron.waitSeconds > 0}
              <p class="waiting small">{text.waiting(patron.waitSeconds)}</p>
              <Button compact aria-label={text.clearOne(who)} onclick={() => onclear(patron)}>
                {text.clear}
              </Button>
            {/if}
          </th>
          <td class="card small">{patron.card}</td>
          <td class="whole small">{patron.expires || text.never}</td>
          <td class="whole actions">
            <Button
              kind="quiet"
              compact
              aria-label={text.changeOne(who)}
              onclick={() => onchange(patron)}
            >
              {text.change}
            </Button>
            <Button
              kind="quiet"
              compact
              aria-label={text.removeOne(who)}
              onclick={() => onremove(patron)}
            >
              {text.remove}
            </Button>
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
    min-inline-size: 9.5rem;
  }
  .whole {
    white-space: nowrap;
  }
  .actions {
    text-align: end;
  }
  .waiting {
    margin-block-end: 0.25rem;
    color: var(--caution);
    font-weight: 400;
  }
</style>
