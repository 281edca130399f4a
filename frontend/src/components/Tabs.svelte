<!-- @component Shows one of several panels. The arrow keys move between them. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    names: string[];
    current: string;
    children: Snippet;
  }

  let { label, names, current = $bindable(), children }: Props = $props();

  const id = $props.id();

  function move(event: KeyboardEvent, from: number) {
    const to = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    current = names.at(to % names.length) ?? current;
    document.getElementById(`${id}-${names.indexOf(current)}`)?.focus();
  }
</script>

<div role="tablist" aria-label={label}>
  {#each names as name, i (name)}
    <button
      type="button"
      role="tab"
      id="{id}-{i}"
      aria-selected={name === current}
      aria-controls={id}
      tabindex={name === current ? 0 : -1}
      onclick={() => (current = name)}
      onkeydown={(event) => move(event, i)}
    >
      {name}
    </button>
  {/each}
</div>
<div {id} class="panel stack" role="tabpanel" aria-labelledby="{id}-{names.indexOf(current)}">
  {@render children()}
</div>

<style>
  [role='tablist'] {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(max(8rem, 18%), 1fr));
    gap: 0.375rem;
  }
  button {
    min-block-size: 2.75rem;
    padding: 0 0.25rem;
    border: var(--stroke) solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    color: inherit;
    font: inherit;
    font-size: var(--text-small);
    cursor: pointer;
  }
  button:hover {
    background: var(--accent-tint);
  }
  button[aria-selected='true'] {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 700;
  }
</style>
