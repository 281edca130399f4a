<script lang="ts" module>
  export interface Option {
    value: string;
    label: string;
    /** The heading that it goes under. */
    under?: string;
  }
</script>

<script lang="ts">
  interface Props {
    label: string;
    options: Option[];
    value: string;
    error?: string;
  }

  let { label, options, value = $bindable(), error }: Props = $props();

  const id = $props.id();
  const headings = $derived([...new Set(options.map(({ under }) => under))]);
</script>

{#snippet optionsUnder(heading: string | undefined)}
  {#each options.filter(({ under }) => under === heading) as option (option.value)}
    <option value={option.value}>{option.label}</option>
  {/each}
{/snippet}

<div>
  <label for={id}>{label}</label>
  <select {id} aria-invalid={error ? true : undefined} bind:value>
    {#each headings as heading (heading)}
      {#if heading}
        <optgroup label={heading}>{@render optionsUnder(heading)}</optgroup>
      {:else}
        {@render optionsUnder(heading)}
      {/if}
    {/each}
  </select>
  {#if error}<p class="small" role="alert">{error}</p>{/if}
</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    gap: 0.375rem;
    min-inline-size: 0;
  }
  label,
  p {
    font-weight: 700;
  }
  p {
    color: var(--danger);
  }
  select {
    block-size: var(--target);
    max-inline-size: 100%;
    padding-inline: 0.625rem;
    border: var(--stroke) solid var(--edge);
    border-radius: var(--radius);
    background: var(--surface);
    color: inherit;
    font: inherit;
  }
</style>
