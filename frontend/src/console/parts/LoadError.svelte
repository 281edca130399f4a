<script lang="ts">
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import { patron } from '../../messages';

  let { of }: { of: { error: string; load: () => void } } = $props();
</script>

{#if of.error}
  <ErrorNotice message={of.error} />
  <div><Button onclick={of.load}>{patron.retry}</Button></div>
{/if}
