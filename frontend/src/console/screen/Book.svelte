<script lang="ts">
  import { untrack } from 'svelte';
  import type { Offer, PatronApi, Standing } from '../../bridge/screen';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Heading from '../../components/Heading.svelte';
  import Notice from '../../components/Notice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { patron } from '../../messages';
  import { Loaded } from '../parts/loaded.svelte';
  import Chips from './Chips.svelte';
  import { clockOf, dayOf } from './words';

  interface Props {
    api: PatronApi;
    offer: Offer;
    /** Has no standing if nothing was booked. */
    ondone: (standing?: Standing) => void;
  }

  let { api, offer, ondone }: Props = $props();

  const text = $derived(patron.signUp);
  const request = new FormRequest();
  const { id: group, days, minutes, terminals } = untrack(() => offer);
  const wish = $state({
    group,
    day: days[0] ?? '',
    minutes: minutes.findLast((length) => length <= 60) ?? 60,
    terminal: '',
  });
  const times = new Loaded(() => api.times({ ...wish, time: '' }));
  let time = $state('');
  const chosen = $derived(times.value?.includes(time));

  $effect(() => void times.load());

  async function book() {
    if (chosen && !(await request.run(async () => ondone(await api.book({ ...wish, time })))))
      await times.load();
  }
</script>

<form class="stack" onsubmit={book}>
  <Heading text={text.book} />
  <Chips
    legend={text.day}
    options={days}
    nameOf={(day) => dayOf(`${day}T12:00`)}
    bind:value={wish.day}
  />
  {#if minutes.length > 1}
    <Chips
      legend={text.length}
      options={minutes}
      nameOf={(length) => patron.duration(length * 60_000)}
      bind:value={wish.minutes}
    />
  {/if}
  <Chips
    legend={text.computer}
    options={['', ...terminals]}
    nameOf={(name) => name || text.any}
    bind:value={wish.terminal}
  />
  {#if times.value?.length}
    <Chips
      legend={text.time}
      options={times.value}
      nameOf={(at) => clockOf(`${wish.day}T${at}`)}
      bind:value={time}
    />
  {:else if times.value}
    <Notice><p>{text.noTimes}</p></Notice>
  {/if}
  <ErrorNotice message={request.errorBeyond() || times.error} />
  <div class="row">
    {#if chosen}<Button kind="primary" type="submit" busy={request.busy}>{text.confirm}</Button
      >{/if}
    <Button onclick={() => ondone()}>{patron.staffSignIn.back}</Button>
  </div>
</form>

<style>
  form {
    gap: 0.625rem;
  }
</style>
