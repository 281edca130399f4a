<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { answerPings, app, onSnapshot } from './bridge';
  import type { Problem, Snapshot } from './bridge/types';
  import { onInput } from './page/input';
  import { painted } from './page/paint';
  import { Shield } from './page/shield';
  import { Kiosk, type Screen } from './session/kiosk';
  import Fault from './views/Fault.svelte';
  import Home from './views/Home.svelte';
  import Login from './views/Login.svelte';
  import Setup from './views/Setup.svelte';
  import StaffArea from './views/staff/StaffArea.svelte';
  import Warning from './views/Warning.svelte';

  let screen = $state.raw<Screen>();
  let advisories = $state.raw<Problem[]>([]);

  const kiosk = new Kiosk(app, (next) => (screen = next));
  const shield = new Shield();
  const accept = (snapshot: Snapshot) => kiosk.accept(snapshot);
  const signOut = () => kiosk.signOut();
  const sessionId = $derived(screen?.session?.id ?? 0);

  onMount(() => {
    const stops = [onInput(() => kiosk.input()), shield.guard(), onSnapshot(accept), answerPings()];
    kiosk.start();
    return () => stops.forEach((stop) => stop());
  });

  $effect(() => {
    if (!screen?.session) shield.drop();
  });

  // The screen stays covered until Go hears of the paint. It hears once for a
  // session, and for every snapshot outside one, as any of those may follow a cover.
  const scene = $derived(
    screen && !screen.unconfirmed && `${screen.view} ${screen.session?.id ?? screen.revision}`,
  );

  $effect(() => {
    const revision = untrack(() => screen?.revision);
    if (!scene || revision === undefined) return;
    // If the report is lost the cover stays up, which is the safe outcome.
    painted()
      .then(() => app.Drawn(revision))
      .catch(() => undefined);
  });
</script>

{#if screen?.session && screen.watch}
  {#key sessionId}
    {#if screen.view === 'staff'}
      <StaffArea session={sessionId} onsignout={signOut} />
    {:else}
      <Home
        name={screen.session.name}
        libraryName={screen.terminal.libraryName}
        watch={screen.watch}
        onsignout={signOut}
      />
    {/if}
    {#if screen.session.warning}<Warning watch={screen.watch} {shield} />{/if}
  {/key}
{:else if screen?.view === 'setup'}
  <Setup ondone={(told) => (advisories = told)} />
{:else if screen?.view === 'fault'}
  <Fault snapshot={screen} />
{:else if screen}
  <Login snapshot={screen} {accept} bind:advisories />
{/if}
