<script lang="ts">
  import Button from '../../components/Button.svelte';
  import { text } from '../../messages/console.en';
  import Download from '../parts/Download.svelte';

  let { of, name, content }: { of: string; name: string; content: () => Promise<Blob> } = $props();

  const title = $derived(text.reports.csvOf(of));
  let saving = $state(false);
  let saved = $state('');
</script>

<Button compact aria-label={title} onclick={() => (saving = true)}>{text.reports.csv}</Button>
<span class="unseen" role="status">{saved}</span>
{#if saving}
  <Download
    {title}
    {name}
    {content}
    onsaved={(words) => (saved = words)}
    onclose={() => (saving = false)}
  />
{/if}
