<!-- @component The shared view of tiles, at one scope. A scope has a whole list of its own, or none. -->
<script lang="ts">
  import type { Schemas } from '../../bridge/http';
  import type { Scope } from '../../bridge/hub';
  import { programs } from '../../bridge/hub-staff';
  import type { ProgramsPage } from '../../bridge/types';
  import Confirm from '../../components/Confirm.svelte';
  import { text } from '../../messages/console.en';
  import { staffText } from '../../messages/staff';
  import type { ProgramsApi } from '../../staff/programs/api';
  import Programs from '../../staff/programs/Programs.svelte';
  import Origin from './Origin.svelte';

  let { scope, ongo }: { scope: Scope; ongo: (scope: Scope) => void } = $props();

  const words = text.settings;
  let from = $state.raw<Scope>();
  let inheriting = $state(false);
  let reloads = $state(0);

  /** A hub cannot see what its terminals have installed. */
  function keep(page: Schemas['ScopedPrograms']): ProgramsPage {
    from = page.from;
    return {
      installed: [],
      programs: page.programs.map((one) => ({ ...one, icon: '', missing: false })),
    };
  }

  const api: ProgramsApi = {
    Programs: () => programs.get(scope).then(keep),
    AddProgram: (name, target) => programs.add(scope, name, target).then(keep),
    RemoveProgram: (name) => programs.remove(scope, name).then(keep),
  };

  async function inherit() {
    await programs.inherit(scope);
    reloads++;
  }
</script>

{#key reloads}
  <Programs {api}>
    {#snippet note()}
      {#if from && scope.level !== 'hub'}
        <div>
          <Origin
            label={staffText.programs.title}
            {scope}
            {from}
            oninherit={() => (inheriting = true)}
            {ongo}
          />
          {#if from.level !== scope.level}<p class="soft small">{words.ownList}</p>{/if}
        </div>
      {/if}
    {/snippet}
  </Programs>
{/key}
{#if inheriting}
  <Confirm
    title={words.dropList(scope.name)}
    body={words.dropListBody}
    label={words.inherit}
    action={inherit}
    onclose={() => (inheriting = false)}
  />
{/if}
