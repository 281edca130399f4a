<script lang="ts">
  import { staff } from '../../bridge/wails';
  import Button from '../../components/Button.svelte';
  import Confirm from '../../components/Confirm.svelte';
  import Masthead from '../../components/Masthead.svelte';
  import { staffText } from '../../messages/staff';
  import Health from '../../staff/health/Health.svelte';
  import Import from '../../staff/import/Import.svelte';
  import Passes from '../../staff/passes/Passes.svelte';
  import Password from '../../staff/password/Password.svelte';
  import Patrons from '../../staff/patrons/Patrons.svelte';
  import Programs from '../../staff/programs/Programs.svelte';
  import Reports from '../../staff/reports/Reports.svelte';
  import Settings from '../../staff/settings/Settings.svelte';
  import type { Screen } from '../session/kiosk';
  import Held from './Held.svelte';

  interface Props {
    session: number;
    held: Screen['held'];
    onsignout: () => void;
  }

  let { session, held, onsignout }: Props = $props();

  const pages = [
    { title: staffText.settings.title, View: Settings },
    { title: staffText.patrons.title, View: Patrons },
    { title: staffText.import.title, View: Import },
    { title: staffText.passes.title, View: Passes },
    { title: staffText.reports.title, View: Reports },
    { title: staffText.programs.title, View: Programs },
    { title: staffText.health.title, View: Health },
    { title: staffText.changePassword.title, View: Password },
  ] as const;

  let current = $state.raw<(typeof pages)[number]>(pages[0]);
  let exiting = $state(false);
</script>

<div class="area">
  <div class="top">
    <Masthead title={staffText.area} {onsignout} />{#if held}<Held {session} {...held} />{/if}
  </div>
  <nav aria-label={staffText.area}>
    {#each pages as page (page)}
      <button aria-current={page === current ? 'page' : undefined} onclick={() => (current = page)}>
        {page.title}
      </button>
    {/each}
    <div class="exit">
      <Button compact onclick={() => (exiting = true)}>{staffText.exit.action}</Button>
    </div>
  </nav>
  {#key current}
    <main><div class="page stack"><current.View {session} /></div></main>
  {/key}
</div>

{#if exiting}
  <Confirm
    title={staffText.exit.title}
    body={staffText.exit.body}
    label={staffText.exit.confirm}
    action={() => staff.Exit(session)}
    onclose={() => (exiting = false)}
  />
{/if}

<style>
  .area {
    display: grid;
    grid-template: auto minmax(0, 1fr) / 14.5rem minmax(0, 1fr);
    block-size: 100vh;
  }
  .top {
    grid-column: 1 / -1;
  }
  nav {
    display: flex;
    flex-direction: column;
    gap: 0.375rem;
    padding: 1.5rem 1rem;
    overflow-y: auto;
    border-inline-end: var(--stroke) solid var(--line);
    background: var(--surface);
  }
  button {
    flex: none;
    min-block-size: var(--target);
    padding-inline: 1rem;
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
    cursor: pointer;
  }
  button:hover {
    background: var(--paper);
  }
  button[aria-current] {
    background: var(--accent-tint);
    color: var(--accent-deep);
    font-weight: 700;
  }
  .exit {
    display: grid;
    margin-block-start: auto;
  }
  main {
    position: relative;
    overflow-y: auto;
  }
  .page {
    max-inline-size: 60rem;
    margin-inline: auto;
    padding: 1.5rem 2rem;
  }
</style>
