<script lang="ts">
  interface Props {
    label: string;
    help: string;
    error: string;
    accept: string;
    onchoose: (file: File | undefined) => void;
  }

  let { label, help, error, accept, onchoose }: Props = $props();

  const id = $props.id();
  let input: HTMLInputElement;

  export function focus(): void {
    input.focus();
  }

  export function clear(): void {
    input.value = '';
  }
</script>

<div class="stack">
  <label for={id}>{label}</label>
  <input
    {id}
    type="file"
    {accept}
    aria-invalid={error ? true : undefined}
    aria-describedby="{id}-help"
    bind:this={input}
    onchange={() => onchoose(input.files?.[0])}
  />
  {#if error}<p class="error small" role="alert">{error}</p>{/if}
  <p id="{id}-help" class="soft small">{help}</p>
</div>

<style>
  .stack {
    gap: 0.375rem;
  }
  label,
  .error {
    font-weight: 700;
  }
  .error {
    color: var(--danger);
  }
  input {
    inline-size: 100%;
    font: inherit;
  }
  input::file-selector-button {
    min-block-size: var(--target);
    margin-inline-end: 0.75rem;
    padding-inline: 1rem;
    border: var(--stroke) solid var(--accent);
    border-radius: var(--radius);
    background: var(--surface);
    color: var(--accent);
    font: inherit;
    font-weight: 700;
    cursor: pointer;
  }
</style>
