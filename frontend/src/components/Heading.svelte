<!-- @component A page's title. It takes the focus, so that no control has it by accident. -->
<script lang="ts">
  import { onMount } from 'svelte';

  let { text }: { text: string } = $props();
  let heading: HTMLElement;

  export function focus(): void {
    heading.focus();
  }

  // A menu that changes the page keeps the focus, or its arrow keys would work only once.
  onMount(() => {
    if (!document.activeElement?.matches('select')) focus();
  });
</script>

<h1 tabindex="-1" bind:this={heading}>{text}</h1>
