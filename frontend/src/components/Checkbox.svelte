<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLInputAttributes } from 'svelte/elements';

  interface Props extends HTMLInputAttributes {
    checked: boolean;
    children: Snippet;
  }

  let { checked = $bindable(), children, ...rest }: Props = $props();
</script>

<label><input type="checkbox" bind:checked {...rest} />{@render children()}</label>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 0.625rem;
    min-block-size: 2.75rem;
    font-weight: 700;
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
