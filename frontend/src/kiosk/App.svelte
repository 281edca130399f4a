<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import type { Problem, Snapshot } from '../bridge/types';
  import { answerPings, app, onSnapshot } from '../bridge/wails';
  import { translating } from '../messages/language.svelte';
  import { brand } from '../lobby/brand';
  import { onDeviceKey, readAloud } from './page/devices';
  import { onInput } from '../idle/input';
  import { look } from '../lobby/look.svelte';
  import { forgetTyping } from './page/history';
  import { painted } from './page/paint';
  import { Shield } from './page/shield';
  import { heldWhenIdle, Kiosk, type Screen } from './session/kiosk';
  import Fault from './views/Fault.svelte';
  import Login from './views/Login.svelte';
  import Visit from './views/Visit.svelte';
  import Warning from './views/Warning.svelte';

  const FORGET_AFTER_MS = 500;

  let screen = $state.raw<Screen>();
  let advisories = $state.raw<Problem[]>([]);
  let staffViews = $state.raw<typeof import('./staff')>();

  const kiosk = new Kiosk(app, (next) => {
    if (next.terminal.accent !== screen?.terminal.accent) brand(next.terminal.accent);
    look.follow(next);
    screen = next;
  });
  const shield = new Shield();
  const accept = (snapshot: Snapshot) => kiosk.accept(snapshot);
  const signOut = () => kiosk.signOut();
  const sessionId = $derived(screen?.session?.id ?? 0);
  const loading = $derived(!staffViews && (screen?.view === 'staff' || screen?.view === 'setup'));

  onMount(() => {
    const stops = [
      onInput((kind) => kiosk.input(kind)),
      shield.guard(),
      onSnapshot(accept),
      answerPings(),
    ];
    kiosk.start();
    return () => stops.forEach((stop) => stop());
  });

  $effect(() => {
    if (!screen?.session) shield.drop();
  });

  $effect(() => {
    if (!loading) return;
    import('./staff').then(
      (views) => (staffViews = views),
      () => kiosk.fail(),
    );
  });

  // The screen stays covered until Go hears of the paint. It hears once for a
  // session, and for every snapshot outside one, as any of those may follow a cover.
  const scene = $derived(
    screen &&
      !screen.unconfirmed &&
      !loading &&
      !translating() &&
      `${screen.view} ${screen.session?.id ?? screen.revision}`,
  );

  $effect(() => {
    const revision = untrack(() => screen?.revision);
    if (!scene || revision === undefined) return;
    // If the report is lost the cover stays up, which is the safe outcome.
    painted()
      .then(() => app.Drawn(revision))
      .catch(() => undefined);
  });

  const view = $derived(screen?.view);

  // Not at once, as the lock may be waiting for this view to be drawn.
  $effect(() => {
    if (view) setTimeout(forgetTyping, FORGET_AFTER_MS);
  });

  // The screen reader follows a change of language.
  const language = $derived(look.current.language);

  $effect(() => {
    if (language) untrack(() => screen?.devices.reader.on && readAloud(true));
  });
</script>

<svelte:window onkeydown={(event) => screen && onDeviceKey(event, screen.devices)} />

{#if screen?.session && screen.watch}
  {#key sessionId}
    {#if screen.work}
      <Visit
        session={screen.session}
        work={screen.work}
        terminal={screen.terminal}
        devices={screen.devices}
        limit={screen.limit || 'session'}
        message={screen.message}
        watch={screen.watch}
        {kiosk}
      />
    {:else if screen.view === 'staff' && staffViews}
      <staffViews.StaffArea
        session={sessionId}
        held={screen.held}
        joined={screen.terminal.joined}
        onsignout={signOut}
      />
    {/if}
    {#if screen.session.warning}
      <Warning
        watch={screen.watch}
        {shield}
        keptMs={heldWhenIdle(screen) ? screen.terminal.awayMs : 0}
      />
    {/if}
  {/key}
{:else if screen?.view === 'setup'}
  {#if staffViews}<staffViews.Setup ondone={(told) => (advisories = told)} />{/if}
{:else if screen?.view === 'fault'}
  <Fault snapshot={screen} />
{:else if screen}
  <Login snapshot={screen} {accept} bind:advisories />
{/if}
