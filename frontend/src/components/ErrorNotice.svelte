<script lang="ts">
  import Notice from './Notice.svelte';

  let { message }: { message: string } = $props();
</script>

{#if message}
  <Notice tone="error"><p>{message}</p></Notice>
{/if}
