<!-- @component The doctor's findings. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Finding } from '../../bridge/types';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Heading from '../../components/Heading.svelte';
  import Notice from '../../components/Notice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { staffText } from '../../messages/staff';
  import type { HealthApi } from './api';

  let { api }: { api: HealthApi } = $props();

  const TONES = { failed: 'error', warning: 'caution', ok: 'success' } as const;
  const WORST_FIRST = Object.keys(TONES);
  const text = staffText.health;
  const request = new FormRequest();
  let findings = $state.raw<Finding[]>([]);

  const examine = () =>
    request.run(async () => {
      const report = await api.Examine();
      findings = [...report.findings].sort(
        (a, b) => WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status),
      );
    });

  onMount(() => void examine());
</script>

<div class="top">
  <Heading text={text.title} />
  <Button compact busy={request.busy} onclick={examine}>
    {request.busy ? text.checking : text.again}
  </Button>
</div>
<ErrorNotice message={request.errorBeyond([])} />
{#each findings as { check, status, detail, fix } (check)}
  <Notice tone={TONES[status]}>
    <p><strong>{text.finding(check, status)}</strong> <span class="small">{detail}</span></p>
    {#if fix}<p class="small">{text.fix(fix)}</p>{/if}
  </Notice>
{/each}

<style>
  .top {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
</style>
