<!-- @component A patron's session: the home view, or the bar above their programs. -->
<script lang="ts">
  import { app } from '../bridge';
  import type { Session, Snapshot, Terminal, Work } from '../bridge/types';
  import Confirm from '../components/Confirm.svelte';
  import { patron } from '../messages';
  import type { Limit } from '../messages/patron.en';
  import { heldWhenIdle, type Kiosk } from '../session/kiosk';
  import type { Watch } from '../session/watch';
  import Bar from './Bar.svelte';
  import GuestPin from './GuestPin.svelte';
  import Home from './Home.svelte';
  import Tiles from './Tiles.svelte';

  interface Props {
    session: Session;
    work: Work;
    terminal: Terminal;
    limit: Limit;
    watch: Watch;
    kiosk: Kiosk;
  }

  let { session, work, terminal, limit, watch, kiosk }: Props = $props();

  const id = $derived(session.id);
  const noticeMinutes = $derived(session.noticeMinutes);
  // Go gives the warning the whole screen.
  const slim = $derived(work.bar && !session.warning);
  const onstepaway = $derived(terminal.awayMs > 0 ? stepAway : undefined);

  /** The question that is open, and whether the patron left the bar for it. */
  let asked = $state.raw<{ about: 'leaving' | 'pin'; fromBar: boolean }>();

  // Go refuses only once the session has ended, and then another view follows.
  const ignore = () => undefined;
  const follow = (reply: Promise<Snapshot>) => reply.then((next) => kiosk.accept(next), ignore);
  const goHome = () => follow(app.GoHome(id));
  const onshow = (window: number) => follow(app.ShowWindow(id, window));

  async function ask(about: 'leaving' | 'pin') {
    const fromBar = work.bar;
    if (fromBar) await goHome();
    asked = { about, fromBar };
  }

  function onsignout() {
    if (work.desktop || work.windows.length > 0) void ask('leaving');
    else kiosk.signOut();
  }

  function stepAway() {
    if (session.guest) void ask('pin');
    else kiosk.stepAway();
  }

  function stay() {
    if (asked?.fromBar) void onshow(0);
    asked = undefined;
  }

  $effect(() => {
    if (work.bar) asked = undefined;
  });

  const notice = $derived(
    [
      session.evicted && patron.evicted,
      noticeMinutes > 0 && `${patron.limits[limit]} ${patron.limitNotice(noticeMinutes)}`,
    ]
      .filter(Boolean)
      .join(' '),
  );

  $effect(() => {
    if (notice) app.Announce(id, notice).catch(ignore);
  });
</script>

{#if slim}
  <Bar windows={work.windows} {watch} onhome={goHome} {onshow} {onstepaway} {onsignout} />
{:else}
  <Home
    name={session.name}
    libraryName={terminal.libraryName}
    {work}
    {limit}
    held={heldWhenIdle({ view: 'home', session, terminal })}
    {watch}
    {onshow}
    {onstepaway}
    {onsignout}
  >
    <Tiles session={id} edition={work.tiles} desktop={work.desktop} />
  </Home>
  {#if asked?.about === 'pin' && !work.bar}
    <GuestPin onchoose={(pin) => kiosk.stepAway(pin)} oncancel={stay} />
  {:else if asked && !work.bar}
    <Confirm
      title={patron.leaving.title}
      body={work.desktop ? patron.leaving.desktop : patron.leaving.body}
      label={patron.signOut}
      cancel={patron.leaving.stay}
      action={async () => {
        asked = undefined;
        kiosk.signOut();
      }}
      onclose={stay}
    />
  {/if}
{/if}
