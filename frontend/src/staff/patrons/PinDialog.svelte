<script lang="ts">
  import type { Patron } from '../../bridge/types';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Field from '../../components/Field.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { staffText } from '../../messages/staff';
  import type { PatronsApi } from './api';

  interface Props {
    api: Pick<PatronsApi, 'ChangePatron'>;
    patron: Patron;
    onsaved: (name: string) => void;
    onclose: () => void;
  }

  let { api, patron, onsaved, onclose }: Props = $props();

  const text = staffText.patrons;
  const request = new FormRequest();
  let pin = $state('');

  async function save() {
    // Go would take an empty PIN to mean that the old one stays.
    if (!pin.trim())
      return request.refuse({ code: 'invalid', field: 'pin', detail: text.emptyPin });
    const { card, name, expires, idleTimeout } = patron;
    const form = { card, name, expires, idleTimeout, pin };
    if (!(await request.run(() => api.ChangePatron(form)))) return;
    onsaved(name || card);
    onclose();
  }
</script>

<Dialog title={text.resetOne(patron.name || patron.card)} oncancel={onclose}>
  <form class="stack" onsubmit={save}>
    <Field label={text.newPin} type="password" error={request.errorAt('pin')} bind:value={pin} />
    <ErrorNotice message={request.errorBeyond(['pin'])} />
    <div class="row">
      <Button kind="primary" type="submit" busy={request.busy}>{staffText.save}</Button>
      <Button onclick={onclose}>{staffText.cancel}</Button>
    </div>
  </form>
</Dialog>
