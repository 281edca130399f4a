<script lang="ts">
  import type { Problem } from '../bridge/types';
  import { explain } from '../messages';
  import Notice from './Notice.svelte';

  let { problem }: { problem: Problem } = $props();
</script>

<Notice tone="caution">
  <p>{explain(problem)}</p>
  {#if problem.detail}<p class="small" lang="en" dir="ltr">{problem.detail}</p>{/if}
</Notice>
