<!-- @component Imports a patron file from this machine. A file dialog would open beneath the lock. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { StaffApi } from '../../bridge/staff';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Field from '../../components/Field.svelte';
  import Radios from '../../components/Radios.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { staffText } from '../../messages/staff';
  import type { ImportApi } from '../../staff/import/api';
  import Import from '../../staff/import/Import.svelte';

  let { api }: { api: ImportApi & Pick<StaffApi, 'PatronFiles'> } = $props();

  const text = staffText.import;
  const listing = new FormRequest();
  let files = $state.raw<string[]>();
  let path = $state('');
  let pathField = $state<Field>();

  const list = () => listing.run(async () => (files = await api.PatronFiles()));

  onMount(list);
</script>

<Import {api} file={path} focusChooser={() => pathField?.focus()}>
  {#snippet chooser(error)}
    <div class="files">
      {#if files?.length}
        <Radios legend={text.found} options={files} list bind:value={path} />
      {:else}
        <p class="soft">{files ? text.noFiles : ''}</p>
      {/if}
      <Button compact busy={listing.busy} onclick={list}>{staffText.refresh}</Button>
    </div>
    <ErrorNotice message={listing.errorBeyond()} />
    <Field label={text.path} help={text.pathHelp} {error} bind:value={path} bind:this={pathField} />
  {/snippet}
</Import>

<style>
  .files {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: start;
    gap: 1.5rem;
  }
</style>
