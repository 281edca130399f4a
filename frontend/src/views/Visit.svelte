<!-- @component A patron's session: the home view, or the bar above their programs. -->
<script lang="ts">
  import { app } from '../bridge';
  import type { Session, Snapshot, Terminal, Work } from '../bridge/types';
  import Confirm from '../components/Confirm.svelte';
  import { patron } from '../messages';
  import type { Kiosk } from '../session/kiosk';
  import type { Watch } from '../session/watch';
  import Bar from './Bar.svelte';
  import Home from './Home.svelte';
  import Tiles from './Tiles.svelte';

  interface Props {
    session: Session;
    work: Work;
    terminal: Terminal;
    watch: Watch;
    kiosk: Kiosk;
  }

  let { session, work, terminal, watch, kiosk }: Props = $props();

  const id = $derived(session.id);
  const noticeMinutes = $derived(session.noticeMinutes);
  // Go gives the warning the whole screen.
  const slim = $derived(work.bar && !session.warning);
  const onstepaway = $derived(terminal.awayMs > 0 ? () => kiosk.stepAway() : undefined);

  /** Where the patron was when they chose to sign out, while the question is open. */
  let askedFrom = $state<'bar' | 'home'>();

  // Go refuses only once the session has ended, and then another view follows.
  const ignore = () => undefined;
  const follow = (reply: Promise<Snapshot>) => reply.then((next) => kiosk.accept(next), ignore);
  const goHome = () => follow(app.GoHome(id));
  const onshow = (window: number) => follow(app.ShowWindow(id, window));

  async function onsignout() {
    if (!work.desktop && work.windows.length === 0) return kiosk.signOut();
    const from = work.bar ? 'bar' : 'home';
    if (from === 'bar') await goHome();
    askedFrom = from;
  }

  function stay() {
    if (askedFrom === 'bar') void onshow(0);
    askedFrom = undefined;
  }

  $effect(() => {
    if (work.bar) askedFrom = undefined;
  });

  $effect(() => {
    if (noticeMinutes > 0) app.Announce(id, patron.limitNotice(noticeMinutes)).catch(ignore);
  });
</script>

{#if slim}
  <Bar windows={work.windows} {watch} onhome={goHome} {onshow} {onstepaway} {onsignout} />
{:else}
  <Home
    name={session.name}
    libraryName={terminal.libraryName}
    {work}
    {watch}
    {onshow}
    {onstepaway}
    {onsignout}
  >
    <Tiles session={id} edition={work.tiles} desktop={work.desktop} />
  </Home>
  {#if askedFrom && !work.bar}
    <Confirm
      title={patron.leaving.title}
      body={work.desktop ? patron.leaving.desktop : patron.leaving.body}
      label={patron.signOut}
      cancel={patron.leaving.stay}
      action={async () => {
        askedFrom = undefined;
        kiosk.signOut();
      }}
      onclose={stay}
    />
  {/if}
{/if}
