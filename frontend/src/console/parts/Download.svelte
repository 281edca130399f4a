<!-- @component Stands in for the terminal's save dialog: it gives a file to the browser, and shows only a failure. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { text } from '../../messages/console.en';
  import type { Saving } from '../../staff/saving';

  interface Props extends Saving {
    name: string;
    content: () => Promise<Blob>;
  }

  let { name, content, title, onsaved, onclose }: Props = $props();

  /** The browser reads the address after the click has returned. */
  const KEPT_MS = 10_000;
  const request = new FormRequest();

  async function download() {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(await content());
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
    onsaved(text.downloaded(name));
    onclose();
  }

  onMount(() => void request.run(download));
</script>

{#if request.problem}
  <Dialog {title} oncancel={onclose}>
    <ErrorNotice message={request.errorBeyond()} />
    <div><Button onclick={onclose}>{text.close}</Button></div>
  </Dialog>
{/if}
