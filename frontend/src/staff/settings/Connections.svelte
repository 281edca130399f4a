<!-- @component What a test of the library's servers found. -->
<script lang="ts">
  import type { Connection } from '../../bridge/types';
  import Notice from '../../components/Notice.svelte';
  import { staffText } from '../../messages/staff';

  let { results }: { results: Connection[] } = $props();

  const text = staffText.settings.connection;
</script>

{#each results as { source, inUse, trouble } (source)}
  <Notice tone={trouble ? 'error' : 'success'}>
    <p><strong>{trouble ? text.failed(source) : text.works(source)}</strong></p>
    {#if trouble}<p class="small">{trouble}</p>{/if}
    {#if !inUse}<p class="small">{text.unused(source)}</p>{/if}
  </Notice>
{:else}
  <Notice><p>{text.none}</p></Notice>
{/each}

<style>
  p {
    white-space: pre-line;
  }
</style>
