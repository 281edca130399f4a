<!-- @component The shared staff views, joined to what only a terminal has: its files, its held session and Exit. -->
<script lang="ts">
  import type { SessionID } from '../../bridge/types';
  import { staffApi } from '../../bridge/wails';
  import Button from '../../components/Button.svelte';
  import Confirm from '../../components/Confirm.svelte';
  import Masthead from '../../components/Masthead.svelte';
  import { staffText } from '../../messages/staff';
  import Health from '../../staff/health/Health.svelte';
  import Pages from '../../staff/Pages.svelte';
  import type { PassesApi } from '../../staff/passes/api';
  import Passes from '../../staff/passes/Passes.svelte';
  import Password from '../../staff/password/Password.svelte';
  import Patrons from '../../staff/patrons/Patrons.svelte';
  import Programs from '../../staff/programs/Programs.svelte';
  import Reports from '../../staff/reports/Reports.svelte';
  import Settings from '../../staff/settings/Settings.svelte';
  import type { Screen } from '../session/kiosk';
  import Held from './Held.svelte';
  import ImportByPath from './ImportByPath.svelte';
  import Joined from './Joined.svelte';
  import Picture from './Picture.svelte';
  import SaveDialog from './SaveDialog.svelte';

  interface Props {
    session: SessionID;
    held: Screen['held'];
    /** The hub's console then has the pages that are left out here. */
    joined: boolean;
    onsignout: () => void;
  }

  let { session, held, joined, onsignout }: Props = $props();

  const api = $derived(staffApi(session));
  const passesApi: PassesApi = {
    MakePasses: (count, minutes) => api.MakePasses(count, minutes),
    print: (tickets) => api.PrintPasses(tickets, ''),
  };
  let exiting = $state(false);
</script>

{#snippet settings()}
  <Settings {api}>
    {#snippet picture(field)}<Picture {api} {...field} />{/snippet}
  </Settings>
{/snippet}
{#snippet patrons()}<Patrons {api} />{/snippet}
{#snippet patronFile()}<ImportByPath {api} />{/snippet}
{#snippet passes()}
  <Passes api={passesApi}>
    {#snippet saveDialog(tickets, saving)}
      <SaveDialog {api} write={(folder) => api.PrintPasses(tickets, folder)} {...saving} />
    {/snippet}
  </Passes>
{/snippet}
{#snippet reports()}
  <Reports {api}>
    {#snippet saveDialog({ from, to }, saving)}
      <SaveDialog {api} write={(folder) => api.SaveReport(from, to, folder)} {...saving} />
    {/snippet}
  </Reports>
{/snippet}
{#snippet programs()}<Programs {api} />{/snippet}
{#snippet thisTerminal()}<Joined {api} />{/snippet}
{#snippet health()}<Health {api} />{/snippet}
{#snippet password()}<Password {api} />{/snippet}

{#key joined}
  <Pages
    pages={joined
      ? [
          { title: staffText.joined.title, view: thisTerminal },
          { title: staffText.health.title, view: health },
          { title: staffText.settings.title, view: settings },
          { title: staffText.changePassword.title, view: password },
        ]
      : [
          { title: staffText.settings.title, view: settings },
          { title: staffText.patrons.title, view: patrons },
          { title: staffText.import.title, view: patronFile },
          { title: staffText.passes.title, view: passes },
          { title: staffText.reports.title, view: reports },
          { title: staffText.programs.title, view: programs },
          { title: staffText.health.title, view: health },
          { title: staffText.changePassword.title, view: password },
        ]}
  >
    {#snippet top()}
      <Masthead title={staffText.area} {onsignout} />{#if held}<Held {api} {...held} />{/if}
    {/snippet}
    {#snippet foot()}
      <Button compact onclick={() => (exiting = true)}>{staffText.exit.action}</Button>
    {/snippet}
  </Pages>
{/key}

{#if exiting}
  <Confirm
    title={staffText.exit.title}
    body={staffText.exit.body}
    label={staffText.exit.confirm}
    action={() => api.Exit()}
    onclose={() => (exiting = false)}
  />
{/if}
