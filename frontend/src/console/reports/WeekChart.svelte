<!-- @component How full the terminals are in each hour of the week. It is a table, so shade is never needed. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Schemas } from '../../bridge/http';
  import { text } from '../../messages/console.en';
  import { staffText } from '../../messages/staff';

  /** `children` go beside the title. */
  let { week, children }: { week: Schemas['WeekHour'][]; children: Snippet } = $props();

  const SHADES = 4;
  const words = text.reports;
  const used = $derived(week.filter(({ seconds }) => seconds > 0).map(({ hour }) => hour));
  const hours = $derived(
    [...Array(24).keys()].slice(Math.min(9, ...used), Math.max(17, ...used) + 1),
  );
</script>

<section class="panel">
  <div class="row spread">
    <div>
      <h2>{words.week}</h2>
      <p class="soft small">{words.weekHelp}</p>
    </div>
    {@render children()}
  </div>
  <table class="small" aria-label={words.week}>
    <thead>
      <tr>
        <th scope="col" class="day"><span class="unseen">{words.day}</span></th>
        {#each hours as hour (hour)}
          <th scope="col">{hours.length > 14 ? hour : staffText.reports.hour(hour)}</th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each words.weekdays as day, i (day)}
        <tr>
          <th scope="row">{day}</th>
          {#each hours as hour (hour)}
            {@const share = Math.min(1, week[i * 24 + hour]?.full ?? 0)}
            <td data-shade={Math.ceil(share * SHADES)}>{Math.round(share * 100)}</td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</section>

<style>
  table {
    inline-size: 100%;
    margin-block-start: 0.75rem;
    border-spacing: 0.125rem;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
    table-layout: fixed;
  }
  th {
    color: var(--ink-soft);
    font-weight: 400;
  }
  .day {
    inline-size: 2.5rem;
  }
  tbody th {
    text-align: start;
  }
  td {
    padding-block: 0.3rem;
    border-radius: 0.25rem;
    background: var(--paper);
    text-align: center;
  }
  [data-shade='0'] {
    color: var(--ink-soft);
  }
  [data-shade='1'] {
    background: var(--accent-tint);
  }
  [data-shade='2'] {
    background: #b2d0c3;
  }
  [data-shade='3'] {
    background: #74a797;
  }
  [data-shade='4'] {
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
