<!-- @component The session of a patron who has stepped away. -->
<script lang="ts">
  import { staff } from '../../bridge';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import HeldTime from '../../components/HeldTime.svelte';
  import { staffText } from '../../messages/staff';
  import { FormRequest } from '../../page/request.svelte';

  let { session, name, until }: { session: number; name: string; until: number } = $props();

  const text = staffText.held;
  const request = new FormRequest();
</script>

<section class="row" aria-label={text.title}>
  <div class="words">
    <p><strong>{text.who(name)}</strong></p>
    <p class="small">{text.left} <HeldTime {until} /></p>
    <p class="small">{text.loss}</p>
  </div>
  <Button compact data-no-refocus onclick={() => request.run(() => staff.ResumeHeld(session))}>
    {text.resume}
  </Button>
  <Button
    kind="danger"
    compact
    data-no-refocus
    onclick={() => request.run(() => staff.EndHeld(session))}
  >
    {text.end}
  </Button>
  <ErrorNotice message={request.errorBeyond()} />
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
  .words > :first-child {
    inline-size: 100%;
  }
</style>
