<!-- @component A patron's session: the home view, or the bar above their programs. -->
<script lang="ts">
  import type { Devices, LimitKind, Session, Snapshot, Terminal, Work } from '../../bridge/types';
  import { app } from '../../bridge/wails';
  import Confirm from '../../components/Confirm.svelte';
  import { patron } from '../../messages';
  import { look } from '../../lobby/look.svelte';
  import { heldWhenIdle, type Kiosk } from '../session/kiosk';
  import type { Watch } from '../../idle/watch';
  import Bar from './Bar.svelte';
  import { Files } from './files.svelte';
  import GuestPin from './GuestPin.svelte';
  import Home from './Home.svelte';
  import Storage from './Storage.svelte';
  import Tiles from './Tiles.svelte';

  interface Props {
    session: Session;
    work: Work;
    terminal: Terminal;
    devices: Devices;
    limit: LimitKind;
    message: string;
    watch: Watch;
    kiosk: Kiosk;
  }

  let { session, work, terminal, devices, limit, message, watch, kiosk }: Props = $props();

  const id = $derived(session.id);
  const noticeMinutes = $derived(session.noticeMinutes);
  // Go gives the warning the whole screen.
  const slim = $derived(work.bar && !session.warning);
  const onstepaway = $derived(terminal.awayMs > 0 ? stepAway : undefined);

  const files = new Files();
  const onfiles = $derived(work.files ? () => files.open(id) : undefined);
  const sticks = $derived(devices.sticks ?? []);
  const keep = $derived(work.desktop ? '' : patron.files.keep);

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

  async function onsignout() {
    if (work.desktop || work.windows.length > 0 || (await hasFiles())) await ask('leaving');
    else kiosk.signOut();
  }

  /** Asking is the safe answer, where Go gives none. */
  function hasFiles(): Promise<boolean> {
    return app.HasFiles(id).catch(() => true);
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

  // As text, since `look.current` is a new object with every snapshot.
  const chosen = $derived(JSON.stringify(look.current));

  $effect(() => {
    app.SetLook(id, JSON.parse(chosen)).catch(ignore);
  });

  const notice = $derived(
    [
      // The banner breaks lines only between words, so a long one is given places to break.
      message && `${patron.message} ${message.replace(/\S{40}/gu, '$&\u200b')}`,
      session.evicted && patron.evicted,
      session.extendedMs > 0 && patron.extended(session.extendedMs),
      noticeMinutes > 0 &&
        !session.extendedMs &&
        `${patron.limits[limit]} ${patron.limitNotice(noticeMinutes)} ${keep}`.trim(),
    ]
      .filter(Boolean)
      .join(' '),
  );

  $effect(() => {
    if (notice) app.Announce(id, notice).catch(ignore);
  });
</script>

{#if slim}
  <Bar
    windows={work.windows}
    {watch}
    {devices}
    {files}
    {onfiles}
    onhome={goHome}
    {onshow}
    {onstepaway}
    {onsignout}
  />
{:else}
  <Home
    name={session.name}
    libraryName={terminal.libraryName}
    {work}
    {devices}
    {limit}
    held={heldWhenIdle({ view: 'home', session, terminal })}
    {watch}
    {onshow}
    {onstepaway}
    {onsignout}
  >
    <Tiles session={id} edition={work.tiles} desktop={work.desktop} />
    {#if onfiles || sticks.length > 0}<Storage {files} {sticks} onopen={onfiles} />{/if}
  </Home>
  {#if asked?.about === 'pin' && !work.bar}
    <GuestPin onchoose={(pin) => kiosk.stepAway(pin)} oncancel={stay} />
  {:else if asked && !work.bar}
    <Confirm
      title={patron.leaving.title}
      body={work.desktop ? patron.leaving.desktop : `${patron.leaving.body} ${keep}`}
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
