<!-- @component The shared report at one scope, with what only a hub can say. -->
<script lang="ts">
  import type { Schemas } from '../../bridge/http';
  import { hub, type ReportTable, type Scope } from '../../bridge/hub';
  import { text } from '../../messages/console.en';
  import type { ReportsApi } from '../../staff/reports/api';
  import Reports from '../../staff/reports/Reports.svelte';
  import Download from '../parts/Download.svelte';
  import CsvButton from './CsvButton.svelte';
  import Shares from './Shares.svelte';
  import Waits from './Waits.svelte';
  import WeekChart from './WeekChart.svelte';
  import Year from './Year.svelte';

  let { scope }: { scope: Scope } = $props();

  const SHARES = [
    ['branch', 'branches'],
    ['group', 'groups'],
    ['terminal', 'terminals'],
  ] as const;
  const words = text.reports;
  let usage = $state.raw<Schemas['UsageReport']>();

  const api: ReportsApi = {
    Report: async (from, to) => (usage = await hub.report(scope, from, to)),
  };

  const csv = (by: ReportTable, { from, to }: { from: string; to: string }) => ({
    name: `sessions-by-${by}-${from}-to-${to}.csv`,
    content: () => hub.reportCsv(scope, from, to, by),
  });
</script>

<Reports {api}>
  {#snippet saveDialog(report, saving)}<Download {...csv('day', report)} {...saving} />{/snippet}
  {#snippet more(report)}
    {#if usage}
      <WeekChart week={usage.week}><CsvButton of={words.week} {...csv('week', report)} /></WeekChart
      >
      {#if Object.values(usage.waits).some(Boolean)}
        <Waits waits={usage.waits}
          ><CsvButton of={text.waits.title} {...csv('waits', report)} /></Waits
        >
      {/if}
      {#each SHARES as [by, list] (by)}
        {#if usage[list].length > 1}
          <Shares title={words.by(by)} shares={usage[list]}>
            <CsvButton of={words.by(by)} {...csv(by, report)} />
          </Shares>
        {/if}
      {/each}
    {/if}
  {/snippet}
</Reports>
<Year {scope} />
