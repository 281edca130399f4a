<!-- @component One of many, each large enough for a finger. -->
<script lang="ts" generics="Value extends string | number">
  interface Props {
    legend: string;
    options: Value[];
    nameOf: (option: Value) => string;
    value: Value;
  }

  let { legend, options, nameOf, value = $bindable() }: Props = $props();

  const name = $props.id();
</script>

<fieldset>
  <legend>{legend}</legend>
  <div>
    {#each options as option (option)}
      <label
        ><input type="radio" {name} value={option} bind:group={value} /><bdi>{nameOf(option)}</bdi
        ></label
      >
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
    padding: 0 0 0.25rem;
    font-size: inherit;
  }
  /* Part of a fourth row shows that there is more. */
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.3rem;
    max-block-size: 10.75rem;
    margin: -0.3rem;
    padding: 0.3rem;
    overflow-y: auto;
  }
  label {
    position: relative;
    display: grid;
    place-items: center;
    min-block-size: 2.75rem;
    padding-inline: 0.625rem;
    border: var(--stroke) solid var(--edge);
    border-radius: var(--radius);
    background: var(--surface);
    font-size: var(--text-small);
  }
  label:has(:checked) {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
  input {
    position: absolute;
    inset: 0;
    inline-size: 100%;
    block-size: 100%;
    border-radius: inherit;
    appearance: none;
    cursor: pointer;
  }
</style>
