<!-- @component The fields of one section of the settings. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Field from '../../components/Field.svelte';
  import Notice from '../../components/Notice.svelte';
  import type { FormRequest } from '../../components/request.svelte';
  import TimeoutField from '../../components/TimeoutField.svelte';
  import { staffText } from '../../messages/staff';
  import Choice from './Choice.svelte';
  import { type Draft, IDLE_TIMEOUT, isWeekday } from './draft';
  import type { PictureField } from './picture';
  import Secret from './Secret.svelte';

  interface Props {
    picture: Snippet<[PictureField]>;
    note?: Snippet<[Draft]>;
    rows: Draft[];
    request: FormRequest;
    shortWarningSeconds: number | null;
    ontype: (row: Draft, typed: string) => void;
  }

  let { picture, note, rows, request, shortWarningSeconds, ontype }: Props = $props();

  const MOST_OPTIONS_IN_A_COLUMN = 4;
  const text = staffText.settings;
  const week = $derived(rows.filter(isWeekday));
  const others = $derived(rows.filter((row) => !isWeekday(row)));

  const helpFor = ({ help, range }: Draft) => (range ? `${help} ${text.range(range)}` : help);
  const isWide = ({ key, kind, options }: Draft) =>
    key === IDLE_TIMEOUT ||
    kind === 'paragraph' ||
    (options?.length ?? 0) > MOST_OPTIONS_IN_A_COLUMN;
</script>

<div class="columns">
  {#if week[0]}
    <div class="week" role="group" aria-label={text.week}>
      {#each week as row (row.key)}
        <div data-key={row.key}>
          <Field
            label={row.label}
            error={request.errorAt(row.key)}
            bind:value={() => row.typed, (typed) => ontype(row, typed)}
          />
          {@render note?.(row)}
        </div>
      {/each}
      {#if week[0].range}<p class="soft small">{text.range(week[0].range)}</p>{/if}
    </div>
  {/if}
  {#each others as row (row.key)}
    {@const error = request.errorAt(row.key)}
    {@const get = () => row.typed}
    {@const set = (typed: string) => ontype(row, typed)}
    <div class={{ wide: isWide(row), stack: row.key === IDLE_TIMEOUT }} data-key={row.key}>
      {#if row.key === IDLE_TIMEOUT}
        <TimeoutField help={helpFor(row)} {error} bind:value={get, set} />
        {#if shortWarningSeconds !== null}
          <Notice tone="caution"><p>{text.shortWarning(shortWarningSeconds)}</p></Notice>
        {/if}
      {:else if row.kind === 'switch' || row.kind === 'choice'}
        <Choice setting={row} {error} bind:value={get, set} />
      {:else if row.kind === 'image'}
        {@render picture({
          label: row.label,
          help: helpFor(row),
          error,
          value: row.typed,
          onchange: set,
        })}
      {:else if row.kind === 'secret'}
        <Secret setting={row} {error} bind:value={get, set} />
      {:else}
        <Field
          label={row.label}
          multiline={row.kind === 'paragraph'}
          help={helpFor(row)}
          {error}
          bind:value={get, set}
        />
      {/if}
      {@render note?.(row)}
    </div>
  {/each}
</div>

<style>
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(18rem, 1fr));
    gap: 1.5rem 2rem;
  }
  .wide {
    grid-column: 1 / -1;
  }
  .week {
    --target: 2.5rem;
    display: grid;
    gap: 0.375rem;
  }
  .week > [data-key] > :global(div) {
    display: grid;
    grid-template-columns: 7rem minmax(0, 1fr);
    align-items: center;
  }
  .week :global(input) {
    padding-block: 0.25rem;
  }
  .week :global([role='alert']) {
    grid-column: 1 / -1;
  }
</style>
