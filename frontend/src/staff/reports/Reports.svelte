<script lang="ts">
  import { onMount, type Snippet } from 'svelte';
  import type { Report, Tally } from '../../bridge/types';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Field from '../../components/Field.svelte';
  import Figures from '../../components/Figures.svelte';
  import Heading from '../../components/Heading.svelte';
  import Icon from '../../components/Icon.svelte';
  import Notice from '../../components/Notice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { staffText } from '../../messages/staff';
  import type { Saving } from '../saving';
  import type { ReportsApi } from './api';
  import BarChart from './BarChart.svelte';
  import { lastDays, pointsOf } from './charts';
  import ColumnChart from './ColumnChart.svelte';

  interface Props {
    api: ReportsApi;
    /** Saves the report as CSV. */
    saveDialog: Snippet<[Report, Saving]>;
    /** Goes beneath the charts. */
    more?: Snippet<[Report]>;
  }

  let { api, saveDialog, more }: Props = $props();

  const PRESET_DAYS = [7, 30, 90];
  const USUAL_DAYS = 30;
  const text = staffText.reports;
  const request = new FormRequest();

  let report = $state.raw<Report>();
  /** Null when the dates are typed. */
  let preset = $state<number | null>(USUAL_DAYS);
  let typed = $state({ from: '', to: '' });
  let outcome = $state('');
  let saving = $state(false);

  const load = (days: number | null) =>
    request.run(async () => {
      const { from, to } = days ? lastDays(days, new Date()) : typed;
      outcome = '';
      report = await api.Report(from.trim(), to.trim());
      typed = { from: report.from, to: report.to };
      preset = days;
    });

  const figuresOf = ({ sessions, seconds, walkedAway }: Tally) => [
    { label: text.sessions, value: staffText.number(sessions) },
    { label: text.total, value: text.length(seconds) },
    { label: text.average, value: text.length(seconds / sessions) },
    {
      label: text.walkedAway,
      value: staffText.number(walkedAway),
      note: text.share(walkedAway / sessions),
    },
  ];

  onMount(() => load(USUAL_DAYS));
</script>

<div class="row head">
  <div>
    <Heading text={text.title} />
    {#if report}<p class="soft" role="status">{text.span(report.from, report.to)}</p>{/if}
  </div>
  {#if report}<Button compact onclick={() => (saving = true)}>{text.csv}</Button>{/if}
</div>
<div class="row" role="group" aria-label={text.range}>
  {#each PRESET_DAYS as days (days)}
    <Button compact aria-pressed={preset === days} onclick={() => load(days)}>
      {text.days(days)}
    </Button>
  {/each}
  <Button compact aria-pressed={preset === null} onclick={() => (preset = null)}
    >{text.other}</Button
  >
</div>
{#if preset === null}
  <form class="panel" onsubmit={() => load(null)}>
    {#each ['from', 'to'] as const as end (end)}
      <Field
        label={text[end]}
        help={text.dateHelp}
        error={request.errorAt(end)}
        bind:value={typed[end]}
      />
    {/each}
    <div class="show">
      <Button kind="primary" type="submit" busy={request.busy}>{text.show}</Button>
    </div>
  </form>
{/if}
<ErrorNotice message={request.errorBeyond(preset ? [] : ['from', 'to'])} />
{#if outcome}<Notice tone="success"><p>{outcome}</p></Notice>{/if}
{#if report?.total.sessions}
  {@const points = pointsOf(report)}
  <Figures figures={figuresOf(report.total)} />
  <ColumnChart title={text.byDay} head={text.date} points={points.days} />
  <ColumnChart title={text.byHour} head={text.started} points={points.hours} />
  <div class="columns">
    <BarChart title={text.byLength} points={points.lengths} />
    <BarChart title={text.byEnding} points={points.endings} />
  </div>
  {@render more?.(report)}
  <p class="soft small">{text.footnote}</p>
{:else if report}
  <div class="panel empty">
    <span><Icon name="clock" /></span>
    <h2>{text.none}</h2>
    <p class="soft">{text.noneHelp}</p>
  </div>
{/if}

{#if saving && report}
  {@render saveDialog(report, {
    title: text.csv,
    onsaved: (message) => (outcome = message),
    onclose: () => (saving = false),
  })}
{/if}

<style>
  .head {
    align-items: start;
    justify-content: space-between;
  }
  form {
    display: grid;
    grid-template-columns: 1fr 1fr auto;
    align-items: start;
    gap: 1rem;
  }
  .show {
    padding-block-start: calc(1.45em + 0.375rem);
  }
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(19rem, 1fr));
    gap: 1.125rem;
  }
  .empty {
    display: grid;
    gap: 0.5rem;
    padding: 2.5rem 4rem;
    text-align: center;
  }
  .empty span {
    color: var(--accent);
    font-size: var(--text-title);
    line-height: 1;
  }
</style>
