<script lang="ts">
  import { patron } from '../messages';
  import Button from './Button.svelte';
  import Dialog from './Dialog.svelte';
  import ErrorNotice from './ErrorNotice.svelte';
  import { FormRequest } from './request.svelte';

  interface Props {
    title: string;
    body: string;
    label: string;
    /** The safe choice, which has the focus. */
    cancel?: string;
    action: () => Promise<void>;
    onclose: () => void;
  }

  let { title, body, label, cancel = patron.cancel, action, onclose }: Props = $props();

  const id = $props.id();
  const request = new FormRequest();

  async function confirm() {
    if (await request.run(action)) onclose();
  }
</script>

<Dialog {title} alert={id} oncancel={onclose}>
  <p {id}>{body}</p>
  <ErrorNotice message={request.errorBeyond()} />
  <div class="row">
    <Button onclick={onclose}>{cancel}</Button>
    <Button kind="danger" busy={request.busy} onclick={confirm}>{label}</Button>
  </div>
</Dialog>
