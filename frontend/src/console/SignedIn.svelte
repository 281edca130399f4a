<!-- @component All that is private. It is unmounted when the console locks. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { Account } from '../bridge/hub';
  import { patronsApi } from '../bridge/hub-staff';
  import { text } from '../messages/console.en';
  import { staffText } from '../messages/staff';
  import Password from '../staff/password/Password.svelte';
  import Patrons from '../staff/patrons/Patrons.svelte';
  import ImportByUpload from './desk/ImportByUpload.svelte';
  import PassesToPrint from './desk/PassesToPrint.svelte';
  import Accounts from './library/Accounts.svelte';
  import Audit from './library/Audit.svelte';
  import Terminals from './library/Terminals.svelte';
  import Scoped from './parts/Scoped.svelte';
  import Bookings from './queue/Bookings.svelte';
  import Screens from './queue/Screens.svelte';
  import ScopedReports from './reports/ScopedReports.svelte';
  import { Orders } from './room/orders.svelte';
  import Room from './room/Room.svelte';
  import type { StaffSession } from './session/session.svelte';
  import ScopedPrograms from './settings/ScopedPrograms.svelte';
  import ScopedSettings from './settings/ScopedSettings.svelte';
  import Shell from './Shell.svelte';

  interface Props {
    session: StaffSession;
    account: Account;
    library: string;
    /** The library's name may have changed. */
    onrenamed: () => void;
  }

  let { session, account, library, onrenamed }: Props = $props();

  const orders = new Orders();
  const admin = $derived(account.role === 'admin');
  const everywhere = $derived(account.everywhere);
  const whole = $derived(everywhere ? text.wholeLibrary : undefined);

  onDestroy(() => orders.stop());
</script>

{#snippet room()}<Room {admin} {orders} />{/snippet}
{#snippet bookings()}<Bookings />{/snippet}
{#snippet screens()}<Screens />{/snippet}
{#snippet patrons()}<Patrons api={patronsApi} details />{/snippet}
{#snippet passes()}<PassesToPrint {library} />{/snippet}
{#snippet reports()}
  <Scoped label={text.reports.scope} whole={whole ?? text.myBranches}>
    {#snippet children(scope)}<ScopedReports {scope} />{/snippet}
  </Scoped>
{/snippet}
{#snippet settings()}
  <Scoped label={text.settings.scopeLabel} {whole}>
    {#snippet children(scope, ongo)}<ScopedSettings {scope} {ongo} onsaved={onrenamed} />{/snippet}
  </Scoped>
{/snippet}
{#snippet programs()}
  <Scoped label={text.settings.programsLabel} {whole}>
    {#snippet children(scope, ongo)}<ScopedPrograms {scope} {ongo} />{/snippet}
  </Scoped>
{/snippet}
{#snippet patronFile()}<ImportByUpload />{/snippet}
{#snippet terminals()}<Terminals {everywhere} />{/snippet}
{#snippet accounts()}<Accounts
    own={account.id}
    idleMs={session.live?.session.idleMs ?? 0}
  />{/snippet}
{#snippet audit()}<Audit />{/snippet}
{#snippet password()}
  <Password api={{ ChangePassword: (current, next) => session.changePassword(current, next) }} />
{/snippet}

<Shell
  {library}
  account={account.name}
  onsignout={() => session.signOut()}
  menu={[
    [
      { path: 'room', title: text.room.title, view: room, wide: true },
      { path: 'bookings', title: text.bookings.title, view: bookings, wide: true },
      { path: 'patrons', title: staffText.patrons.title, view: patrons },
      { path: 'passes', title: staffText.passes.title, view: passes },
      { path: 'reports', title: staffText.reports.title, view: reports },
    ],
    admin
      ? [
          { path: 'settings', title: staffText.settings.title, view: settings },
          { path: 'programs', title: staffText.programs.title, view: programs },
          { path: 'import', title: staffText.import.title, view: patronFile },
          { path: 'terminals', title: text.layout.title, view: terminals },
          { path: 'screens', title: text.screens.title, view: screens },
          ...(everywhere ? [{ path: 'accounts', title: text.accounts.title, view: accounts }] : []),
          { path: 'audit', title: text.audit.title, view: audit },
        ]
      : [],
    [{ path: 'password', title: staffText.changePassword.title, view: password }],
  ]}
/>
