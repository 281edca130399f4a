<!-- @component Asks which folder to save in. A file dialog would open beneath the lock. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { StaffApi } from '../../bridge/staff';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Notice from '../../components/Notice.svelte';
  import Radios from '../../components/Radios.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { staffText } from '../../messages/staff';
  import type { Saving } from '../../staff/saving';

  interface Props extends Saving {
    api: Pick<StaffApi, 'Folders'>;
    /** Writes the file, and resolves to its path. */
    write: (folder: string) => Promise<string>;
  }

  let { api, write, title, onsaved, onclose }: Props = $props();

  const text = staffText.folders;
  const request = new FormRequest();
  let folders = $state.raw<string[]>();
  let folder = $state('');

  const load = () =>
    request.run(async () => {
      folders = await api.Folders();
      if (!folders.includes(folder)) folder = folders[0] ?? '';
    });

  async function save() {
    if (!folder) return;
    if (await request.run(async () => onsaved(text.saved(await write(folder))))) onclose();
  }

  onMount(load);
</script>

<Dialog {title} oncancel={onclose}>
  <form class="stack" onsubmit={save}>
    {#if folders?.length}
      <Radios legend={text.folder} options={folders} list bind:value={folder} />
      <p class="soft small">{text.stick}</p>
    {:else if folders}
      <Notice><p>{text.none}</p></Notice>
    {/if}
    <ErrorNotice message={request.errorBeyond()} />
    <div class="row">
      <Button kind="primary" type="submit" busy={request.busy}>{staffText.save}</Button>
      <Button onclick={load}>{staffText.refresh}</Button>
      <Button onclick={onclose}>{staffText.cancel}</Button>
    </div>
  </form>
</Dialog>
