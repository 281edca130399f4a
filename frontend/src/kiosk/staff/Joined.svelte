<!-- @component The first staff page of a terminal that has joined a hub: how the link stands, and a guest session that needs none. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { StaffApi } from '../../bridge/staff';
  import type { Standing } from '../../bridge/types';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Field from '../../components/Field.svelte';
  import Heading from '../../components/Heading.svelte';
  import Notice from '../../components/Notice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { staffText } from '../../messages/staff';

  let { api }: { api: Pick<StaffApi, 'Standing' | 'StartGuest'> } = $props();

  const LOOK_EVERY_MS = 2_000;
  const MOST_MINUTES = 1_440;
  const text = staffText.joined;
  const request = new FormRequest();
  let standing = $state.raw<Standing>();
  let minutes = $state('');

  // A look that fails is followed by another.
  const look = () =>
    api.Standing().then(
      (next) => (standing = next),
      () => undefined,
    );

  function start() {
    const typed = minutes.trim();
    if (typed && !(/^\d+$/.test(typed) && Number(typed) >= 1 && Number(typed) <= MOST_MINUTES))
      return request.refuse({ code: 'invalid', field: 'minutes', detail: text.range });
    return request.run(() => api.StartGuest(Number(typed)));
  }

  onMount(() => {
    void look();
    const timer = setInterval(look, LOOK_EVERY_MS);
    return () => clearInterval(timer);
  });
</script>

<Heading text={text.title} />
{#if standing?.joined}
  <p>{text.place(standing.name, standing.group, standing.branch)}</p>
  {#if standing.online}
    <Notice tone="success"><p>{text.online(standing.address)}</p></Notice>
  {:else}
    <Notice tone="caution">
      <p><strong>{standing.refused ? text.refused : text.offline}</strong></p>
      <p class="small trouble">{standing.trouble}</p>
      {#if standing.waiting > 0}<p class="small">{text.waiting(standing.waiting)}</p>{/if}
    </Notice>
  {/if}
  <p class="soft">{text.managed(standing.addresses.join(', '))}</p>
{/if}
<form class="panel stack" onsubmit={start}>
  <h2>{text.guest}</h2>
  <p class="soft">{text.guestLead}</p>
  <ErrorNotice message={request.errorBeyond(['minutes'])} />
  <Field
    label={text.minutes}
    help={text.minutesHelp}
    error={request.errorAt('minutes')}
    bind:value={minutes}
  />
  <div><Button kind="primary" type="submit" busy={request.busy}>{text.start}</Button></div>
</form>

<style>
  .trouble {
    white-space: pre-line;
  }
</style>
