<!-- @component A short form in a dialog, which closes once the hub has taken it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { staffText } from '../../messages/staff';

  interface Props {
    title: string;
    label?: string;
    /** Those that show their own errors. */
    fields?: string[];
    action: () => Promise<unknown>;
    onclose: () => void;
    children: Snippet<[FormRequest]>;
  }

  let { title, label = staffText.save, fields, action, onclose, children }: Props = $props();

  const request = new FormRequest();

  async function submit() {
    if (await request.run(action)) onclose();
  }
</script>

<Dialog {title} oncancel={onclose}>
  <form class="stack" onsubmit={submit}>
    {@render children(request)}
    <ErrorNotice message={request.errorBeyond(fields)} />
    <div class="row">
      <Button kind="primary" type="submit" busy={request.busy}>{label}</Button>
      <Button onclick={onclose}>{staffText.cancel}</Button>
    </div>
  </form>
</Dialog>
