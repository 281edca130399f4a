<!-- @component One of a few. A native menu cannot open while the window holds the keyboard. -->
<script lang="ts">
  interface Props {
    legend: string;
    options: string[];
    value: string;
    nameOf?: (option: string) => string;
    /** One to a line, for long names. */
    list?: boolean;
    describedby?: string;
  }

  let { legend, options, value = $bindable(), nameOf, list, describedby }: Props = $props();

  const name = $props.id();
</script>

<fieldset aria-describedby={describedby}>
  <legend>{legend}</legend>
  <div class={{ list }}>
    {#each options as option (option)}
      <label>
        <input type="radio" {name} value={option} bind:group={value} />{nameOf?.(option) ?? option}
      </label>
    {/each}
  </div>
</fieldset>

<style>
  fieldset {
    min-inline-size: 0;
    padding: 0;
    border: 0;
  }
  legend {
    padding: 0;
    font-size: inherit;
    line-height: inherit;
    letter-spacing: normal;
  }
  div {
    display: flex;
    flex-wrap: wrap;
    column-gap: 1.5rem;
  }
  .list {
    display: block;
    max-block-size: 12.5rem;
    margin-inline: -0.5rem;
    padding-inline: 0.5rem;
    overflow-y: auto;
  }
  label {
    display: flex;
    align-items: center;
    gap: 0.625rem;
    min-block-size: 2.75rem;
    cursor: pointer;
  }
  input {
    flex: none;
    inline-size: 1.5rem;
    block-size: 1.5rem;
    accent-color: var(--accent);
    scroll-margin-block: 3rem 8rem;
  }
</style>
