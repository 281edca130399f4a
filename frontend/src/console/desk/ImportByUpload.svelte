<!-- @component Imports a patron file from the computer that the browser is on. -->
<script lang="ts">
  import { importApi } from '../../bridge/hub-staff';
  import { text } from '../../messages/console.en';
  import { staffText } from '../../messages/staff';
  import Import from '../../staff/import/Import.svelte';
  import FileField from '../parts/FileField.svelte';

  let file = $state.raw<File>();
  /** Tells one choice from the next, even of the same name. */
  let choices = $state(0);
  /** The share of the file that has been sent, while it is being sent. */
  let sent = $state<number>();
  let field = $state<FileField>();

  const api = importApi(
    () => file,
    (share) => (sent = share),
  );

  function onchoose(chosen: File | undefined) {
    file = chosen;
    choices++;
  }
</script>

<Import {api} file={file ? String(choices) : ''} focusChooser={() => field?.focus()}>
  {#snippet chooser(error)}
    <FileField
      label={staffText.import.path}
      help={text.upload.help}
      accept=".csv,.tsv,.txt,.xlsx"
      {error}
      {onchoose}
      bind:this={field}
    />
    {#if sent !== undefined}
      <label class="row">{text.upload.sending}<progress value={sent}></progress></label>
    {/if}
  {/snippet}
</Import>

<style>
  progress {
    flex: 1;
    accent-color: var(--accent);
  }
</style>
