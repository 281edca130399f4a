<!-- @component The locked terminal: free for anybody, or held for a patron who has stepped away. -->
<script lang="ts">
  import type { Problem, Snapshot } from '../../bridge/types';
  import Advisory from '../../components/Advisory.svelte';
  import Button from '../../components/Button.svelte';
  import Icon from '../../components/Icon.svelte';
  import { patron } from '../../messages';
  import { chooseLayout } from '../page/devices';
  import { onAbandoned } from '../../idle/input';
  import { look } from '../../lobby/look.svelte';
  import type { Screen } from '../session/kiosk';
  import Closed from './Closed.svelte';
  import Demo from './Demo.svelte';
  import DeviceControls from './DeviceControls.svelte';
  import Lobby from '../../lobby/Lobby.svelte';
  import Options from '../../lobby/Options.svelte';
  import PatronSignIn from './PatronSignIn.svelte';
  import Resume from './Resume.svelte';
  import StaffMessage from './StaffMessage.svelte';
  import StaffSignIn from './StaffSignIn.svelte';

  interface Props {
    snapshot: Screen;
    advisories: Problem[];
    accept: (snapshot: Snapshot) => void;
  }

  let { snapshot, advisories = $bindable(), accept }: Props = $props();

  const away = $derived(snapshot.view === 'away');
  const { idleMs, awayWhenIdle, retentionMs, desktop, closed, outOfOrder } = $derived(
    snapshot.terminal,
  );
  const shut = $derived(closed || outOfOrder);
  const idleRule = $derived(awayWhenIdle ? patron.login.idleLock : patron.login.idle);
  // Until Go has heard of the lock, its message is the last patron's.
  const message = $derived(snapshot.unconfirmed ? '' : snapshot.message);
  // A long one needs the notice's room.
  const terminal = $derived(
    message.length > 300 ? { ...snapshot.terminal, notice: '' } : snapshot.terminal,
  );

  let forStaff = $state(false);
  // A new form, rather than an emptied one, also has no undo history.
  let form = $state(0);

  function startOver() {
    forStaff = false;
    form++;
  }

  function dismiss() {
    advisories = [];
    startOver();
  }

  function abandon() {
    look.abandon();
    if (!away) chooseLayout(snapshot.devices.keyboard, 0);
    startOver();
  }

  $effect(() => onAbandoned(abandon));
</script>

<Lobby {terminal}>
  {#snippet smallPrint()}
    <StaffMessage text={message} />
    {#if !away && !shut}
      <p class="small">
        <strong>{patron.privacy.title}</strong><br />
        {#if !desktop}{patron.privacy.erased}{/if}
        {patron.privacy.kept(retentionMs)}
      </p>
    {/if}
  {/snippet}
  {#snippet footer()}<Options locked><DeviceControls devices={snapshot.devices} locked /></Options
    >{/snippet}
  {#if forStaff}
    <StaffSignIn {accept} onback={startOver} />
  {:else}
    {#key form}
      {#if away}
        <Resume held={snapshot.held} {accept} />
      {:else if shut}
        <Closed {snapshot} />
      {:else}
        <PatronSignIn {snapshot} {accept} ondecline={startOver} />
      {/if}
    {/key}
    <div class="foot">
      {#if away || !shut}<p class="soft small">
          {away ? patron.away.others : idleRule(idleMs)}
        </p>{/if}
      <Button kind="quiet" compact onclick={() => (forStaff = true)}>
        <Icon name="lock" />{patron.staff}
      </Button>
    </div>
  {/if}
  {#if advisories.length > 0}
    <div class="foot small">
      <div class="stack">
        {#each advisories as problem (problem)}<Advisory {problem} />{/each}
      </div>
      <Button compact onclick={dismiss}>{patron.dismiss}</Button>
    </div>
  {/if}
  {#if snapshot.demo}<Demo demo={snapshot.demo} />{/if}
</Lobby>

<style>
  .foot {
    display: flex;
    align-items: center;
    justify-content: flex-end;
    gap: 1rem;
  }
  .foot > p,
  .foot > div {
    flex: 1;
  }
</style>
