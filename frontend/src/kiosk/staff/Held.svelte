<!-- @component The session of a patron who has stepped away, or was interrupted by a fault. -->
<script lang="ts">
  import type { StaffApi } from '../../bridge/staff';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { staffText } from '../../messages/staff';
  import HeldTime from '../views/HeldTime.svelte';

  interface Props {
    api: Pick<StaffApi, 'AddTime' | 'ResumeHeld' | 'EndHeld'>;
    name: string;
    until: number;
    limitMs: number;
    fault: boolean;
  }

  let { api, name, until, limitMs, fault }: Props = $props();

  const EXTRA_MINUTES = 15;
  const text = staffText.held;
  const request = new FormRequest();
  let added = $state(0);

  const limitAt = $derived(limitMs && performance.now() + limitMs);

  async function addTime() {
    await api.AddTime(EXTRA_MINUTES);
    added += EXTRA_MINUTES;
  }
</script>

<section class="row" aria-label={text.title}>
  <div class="words">
    <p>
      <strong>{fault ? text.kept(name) : text.who(name)}</strong>
      <span class="small" role="status">{added ? text.added(added) : ''}</span>
    </p>
    <p class="small">{text.left} <HeldTime {until} /></p>
    {#if limitAt}<p class="small">{text.limit} <HeldTime until={limitAt} /></p>{/if}
    <p class="small">{text.loss}</p>
  </div>
  {#if limitAt}
    <Button compact data-no-refocus onclick={() => request.run(addTime)}
      >{text.addTime(EXTRA_MINUTES)}</Button
    >
  {/if}
  <Button compact data-no-refocus onclick={() => request.run(() => api.ResumeHeld())}>
    {text.resume}
  </Button>
  <Button kind="danger" compact data-no-refocus onclick={() => request.run(() => api.EndHeld())}>
    {text.end}
  </Button>
  {#if request.problem}<div class="problem">
      <ErrorNotice message={request.errorBeyond()} />
    </div>{/if}
</section>

<style>
  section {
    padding: 0.625rem 2rem;
    border-block-end: var(--stroke) solid var(--line);
    background: var(--caution-tint);
    color: var(--caution);
  }
  .words {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    column-gap: 1.25rem;
  }
  .problem,
  .words > :first-child {
    inline-size: 100%;
  }
</style>
