<!-- @component What settles a patron file that can be read in more than one way. -->
<script lang="ts">
  import type { ImportOptions } from '../../bridge/types';
  import Checkbox from '../../components/Checkbox.svelte';
  import Field from '../../components/Field.svelte';
  import Radios from '../../components/Radios.svelte';
  import { staffText } from '../../messages/staff';

  interface Props {
    options: ImportOptions;
    /** The option that a failure names. */
    wanted: string | undefined;
  }

  let { options = $bindable(), wanted }: Props = $props();

  const text = staffText.import;
</script>

<div class="columns">
  {#each ['dateOrder', 'header', 'noPins', 'skipNoCard', 'columns', 'encoding', 'sheet'] as const as name (name)}
    <div class={{ wanted: name === wanted }} data-option={name}>
      {#if name === 'dateOrder'}
        <Radios
          legend={text.option.dateOrder}
          options={['', 'dmy', 'mdy']}
          nameOf={text.dateOrder}
          list
          bind:value={options.dateOrder}
        />
      {:else if name === 'header'}
        <Radios
          legend={text.option.header}
          options={['', 'yes', 'no']}
          nameOf={text.firstRow}
          list
          bind:value={options.header}
        />
      {:else if name === 'noPins' || name === 'skipNoCard'}
        <Checkbox bind:checked={options[name]}>{text.option[name]}</Checkbox>
        <p class="soft small">{text.help[name]}</p>
      {:else}
        <Field label={text.option[name]} help={text.help[name]} bind:value={options[name]} />
      {/if}
    </div>
  {/each}
</div>

<style>
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(18rem, 1fr));
    gap: 0;
    margin-inline: -0.75rem;
  }
  [data-option] {
    padding: 0.5rem 0.75rem;
    border: var(--stroke) solid transparent;
    border-radius: var(--radius);
  }
  .wanted[data-option] {
    border-color: var(--caution);
    background: var(--caution-tint);
  }
</style>
