<!-- @component A page's title. It takes the focus, so that no control has it by accident. -->
<script lang="ts">
  import { onMount } from 'svelte';

  let { text }: { text: string } = $props();
  let heading: HTMLElement;

  export function focus(): void {
    heading.focus();
  }

  onMount(focus);
</script>

<h1 tabindex="-1" bind:this={heading}>{text}</h1>
