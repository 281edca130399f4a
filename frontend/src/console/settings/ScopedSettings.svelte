<!-- @component The shared settings view, at one scope. -->
<script lang="ts">
  import { asProblem, type Schemas } from '../../bridge/http';
  import type { Scope } from '../../bridge/hub';
  import { settings } from '../../bridge/hub-staff';
  import type { SettingsPage } from '../../bridge/types';
  import type { SettingsApi } from '../../staff/settings/api';
  import Settings from '../../staff/settings/Settings.svelte';
  import Delivery from './Delivery.svelte';
  import Logo from './Logo.svelte';
  import Origin from './Origin.svelte';

  interface Props {
    scope: Scope;
    ongo: (scope: Scope) => void;
    onsaved: () => void;
  }

  let { scope, ongo, onsaved }: Props = $props();

  let rows = $state.raw<Schemas['ScopedSetting'][]>([]);
  let view: Settings;

  function keep(page: Schemas['ScopedSettings']): SettingsPage {
    rows = page.settings;
    return { ...page, advisories: page.advisories.map(asProblem) };
  }

  const api: SettingsApi = {
    Settings: () => settings.get(scope).then(keep),
    SaveSettings: (changes) => settings.save(scope, changes).then(keep).finally(onsaved),
    TestSources: settings.testSources,
  };

  const inherit = (key: string) =>
    view.change(key, () => settings.unset(scope, key).then(keep).finally(onsaved));
</script>

<Settings {api} bind:this={view}>
  {#snippet aside()}<Delivery {scope} />{/snippet}
  {#snippet picture(field)}<Logo {...field} />{/snippet}
  {#snippet note({ key, label })}
    {@const row = rows.find((one) => one.key === key)}
    {#if row}
      <Origin
        {label}
        {scope}
        from={row.from}
        exceptions={row.exceptions}
        oninherit={() => inherit(key)}
        {ongo}
      />
    {/if}
  {/snippet}
</Settings>
