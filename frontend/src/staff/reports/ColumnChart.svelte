<!-- @component Sessions over time, with the same numbers as a table. -->
<script lang="ts">
  import Disclosure from '../../components/Disclosure.svelte';
  import Table from '../../components/Table.svelte';
  import { staffText } from '../../messages/staff';
  import { axisTop, type Point } from './charts';

  let { title, head, points }: { title: string; head: string; points: Point[] } = $props();

  const MOST_LABELS = 8;
  const text = staffText.reports;
  const peak = $derived(points.reduce((a, b) => (b.sessions > a.sessions ? b : a)));
  const top = $derived(axisTop(peak.sessions));
  const labelEvery = $derived(Math.ceil(points.length / MOST_LABELS));
  const busiest = $derived(text.busiest(peak.label, peak.sessions));
</script>

<section class="panel">
  <div class="row">
    <h2>{title}</h2>
    <p class="soft small">{busiest}</p>
  </div>
  <div class="chart soft small" role="img" aria-label="{title}. {busiest}">
    <div class="scale">
      {#each [top, top / 2, 0] as mark (mark)}<span>{staffText.number(mark)}</span>{/each}
    </div>
    <svg viewBox="0 0 {points.length} {top}" preserveAspectRatio="none" aria-hidden="true">
      <path d="M0 0H{points.length}M0 {top / 2}H{points.length}M0 {top}H{points.length}" />
      {#each points as { sessions }, i (i)}
        <rect x={i + 0.14} y={top - sessions} width="0.72" height={sessions} />
      {/each}
    </svg>
    <div class="axis">
      {#each points as { label, short }, i (i)}
        {#if i % labelEvery === 0}
          <span style:left="{((i + 0.5) / points.length) * 100}%">{short ?? label}</span>
        {/if}
      {/each}
    </div>
  </div>
  <Disclosure label={text.asTable}>
    <Table label={title} heads={[head, text.sessions]}>
      {#each points as { label, sessions }, i (i)}
        <tr><th scope="row">{label}</th><td>{staffText.number(sessions)}</td></tr>
      {/each}
    </Table>
  </Disclosure>
</section>

<style>
  section {
    padding-block: 1.25rem 0.5rem;
  }
  .row {
    justify-content: space-between;
  }
  .chart {
    display: grid;
    grid-template: 8rem 1.5rem / auto minmax(0, 1fr);
    gap: 0.25rem 0.625rem;
    margin-block-start: 1.25rem;
    white-space: nowrap;
  }
  .scale {
    display: flex;
    flex-direction: column;
    justify-content: space-between;
    line-height: 0;
    text-align: end;
  }
  svg {
    inline-size: 100%;
    block-size: 100%;
    overflow: visible;
    fill: var(--accent);
  }
  path {
    stroke: var(--line);
    stroke-width: var(--stroke);
    vector-effect: non-scaling-stroke;
  }
  .axis {
    position: relative;
    grid-column: 2;
  }
  .axis span {
    position: absolute;
    transform: translateX(-50%);
  }
</style>
