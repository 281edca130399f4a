<!-- @component What a patron file holds, or what importing it did. -->
<script lang="ts">
  import type { ImportSummary } from '../../bridge/types';
  import Figures from '../../components/Figures.svelte';
  import Notice from '../../components/Notice.svelte';
  import Table from '../../components/Table.svelte';
  import { staffText } from '../../messages/staff';
  import Marks from '../patrons/Marks.svelte';

  let { summary, dryRun }: { summary: ImportSummary; dryRun: boolean } = $props();

  const COUNTS = ['added', 'updated', 'blocked', 'expired', 'withoutPin'] as const;
  const text = staffText.import;
  const words = staffText.patrons;
</script>

{#each summary.notes as note (note)}<Notice><p>{note}</p></Notice>{/each}
<Figures
  figures={COUNTS.map((name) => ({
    label: text.counts[name],
    value: staffText.number(summary[name]),
  }))}
/>
{#if dryRun}
  <Table label={text.columns} heads={[text.header, text.field]}>
    {#each summary.columns as { header, field }, i (i)}
      <tr><th scope="row"><bdi>{header}</bdi></th><td>{text.fieldName(field)}</td></tr>
    {/each}
    {#each summary.ignored as header, i (i)}
      <tr class="soft"><th scope="row"><bdi>{header}</bdi></th><td>{text.ignored}</td></tr>
    {/each}
  </Table>
  <h3>{text.sample}</h3>
  <Table label={text.sample} heads={[words.name, words.card, words.expires]}>
    {#each summary.sample as { card, name, expires, blocked, hasPin }, i (i)}
      <tr>
        <td><bdi>{name}</bdi> <Marks {blocked} {hasPin} /></td>
        <td>{card}</td>
        <td>{expires || words.never}</td>
      </tr>
    {/each}
  </Table>
{/if}

<style>
  h3 {
    margin-block-end: -0.75rem;
    font-size: inherit;
  }
</style>
