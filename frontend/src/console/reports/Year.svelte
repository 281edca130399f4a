<!-- @component The two yearly counts that the IMLS survey asks for. -->
<script lang="ts">
  import { hub, type Scope } from '../../bridge/hub';
  import Figures from '../../components/Figures.svelte';
  import Table from '../../components/Table.svelte';
  import { text } from '../../messages/console.en';
  import { staffText } from '../../messages/staff';
  import { Loaded } from '../parts/loaded.svelte';
  import LoadError from '../parts/LoadError.svelte';
  import Select from '../parts/Select.svelte';
  import CsvButton from './CsvButton.svelte';

  let { scope }: { scope: Scope } = $props();

  const YEARS_OFFERED = 6;
  const words = text.reports.year;
  const { number } = staffText;
  const years = [
    { value: '', label: words.present },
    ...Array.from({ length: YEARS_OFFERED }, (_, ago) => {
      const value = String(new Date().getFullYear() - ago);
      return { value, label: value };
    }),
  ];
  const months = words.months.map((label, i) => ({ value: String(i + 1), label }));
  let year = $state('');
  let month = $state('1');
  const when = $derived({ year: Number(year), firstMonth: Number(month) });
  const counts = new Loaded(() => hub.year(scope, when));

  // It reads `when` before it first waits, and so runs again when that changes.
  $effect(() => void counts.load());
</script>

<section class="panel stack">
  <div class="row spread">
    <div>
      <h2>{words.title}</h2>
      <p class="soft small">{words.help}</p>
    </div>
    {#if counts.value}
      {@const { from, to } = counts.value}
      <CsvButton
        of={words.title}
        name="public-computers-{from}-to-{to}.csv"
        content={() => hub.yearCsv(scope, when)}
      />
    {/if}
  </div>
  <div class="row inline">
    <Select label={words.year} options={years} bind:value={year} />
    <Select label={words.firstMonth} options={months} bind:value={month} />
  </div>
  <LoadError of={counts} />
  {#if counts.value}
    {@const { from, to, computers, sessions, branches } = counts.value}
    <p role="status">{staffText.reports.span(from, to)}</p>
    <Figures
      figures={[
        { label: words.computers, value: number(computers) },
        { label: words.sessions, value: number(sessions) },
      ]}
    />
    {#if branches.length > 1}
      <Table label={words.title} heads={[text.layout.branch, words.computers, words.sessions]}>
        {#each branches as branch (branch.id)}
          <tr>
            <th scope="row"><bdi>{branch.name}</bdi></th>
            <td>{number(branch.computers)}</td>
            <td>{number(branch.sessions)}</td>
          </tr>
        {/each}
      </Table>
    {/if}
  {/if}
</section>
