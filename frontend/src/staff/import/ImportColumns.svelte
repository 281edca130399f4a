<!-- @component Staff say what each of a file's columns holds, above its first rows. -->
<script lang="ts">
  import type { ImportColumn } from '../../bridge/types';
  import Radios from '../../components/Radios.svelte';
  import { staffText } from '../../messages/staff';

  interface Props {
    columns: ImportColumn[];
    /** The fields in order, like `card,-,pin`. While it is empty, Go's reading is shown. */
    value: string;
  }

  let { columns, value = $bindable() }: Props = $props();

  const IGNORED = '-';
  const SINGLE = ['card', 'pin', 'name', 'first', 'last', 'expires', 'born', 'category'];
  const OPTIONS = [IGNORED, ...SINGLE, 'blocked', 'active'];
  const text = staffText.import;

  const chosen = $derived(
    columns.map(({ field }, i) => (value ? value.split(',')[i]?.trim() : field) || IGNORED),
  );

  /** Makes what is shown staff's own answer. */
  export function accept(): void {
    value ||= chosen.join();
  }

  function choose(column: number, field: string) {
    const other = (old: string) => (old === field && SINGLE.includes(field) ? IGNORED : old);
    value = chosen.map((old, i) => (i === column ? field : other(old))).join();
  }
</script>

<div>
  <h2>{text.choose}</h2>
  <p class="soft small">{text.chooseHelp}</p>
</div>
<div class="picker small">
  {#each columns as { header, values }, i (i)}
    <div class="column">
      <Radios
        legend={header || text.column(i + 1)}
        options={OPTIONS}
        nameOf={text.fieldName}
        bind:value={() => chosen[i] ?? IGNORED, (field) => choose(i, field)}
      />
      <ul class="soft">
        {#each values as cell, row (row)}<li><bdi>{cell}</bdi></li>{/each}
      </ul>
    </div>
  {/each}
</div>

<style>
  .picker {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(11rem, 1fr));
    gap: 0.75rem;
  }
  .column {
    display: grid;
    align-content: space-between;
    padding: 0.5rem 0.75rem;
    border: var(--stroke) solid var(--line);
    border-radius: var(--radius);
    overflow-wrap: anywhere;
  }
  .column :global(label) {
    inline-size: 100%;
    min-block-size: 2rem;
  }
  ul {
    padding: 0;
    list-style: none;
  }
  li {
    min-block-size: 1.5em;
    border-block-start: var(--stroke) solid var(--line);
  }
</style>
