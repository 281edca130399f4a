<!-- @component The way back into a held session. Anybody may see it, so it names nobody. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Snapshot } from '../../bridge/types';
  import { app } from '../../bridge/wails';
  import Button from '../../components/Button.svelte';
  import Field from '../../components/Field.svelte';
  import Notice from '../../components/Notice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { patron } from '../../messages';
  import { look } from '../../lobby/look.svelte';
  import type { Screen } from '../session/kiosk';
  import HeldTime from './HeldTime.svelte';
  import Keypad from '../../lobby/Keypad.svelte';

  let { held, accept }: { held: Screen['held']; accept: (snapshot: Snapshot) => void } = $props();

  const text = $derived(patron.away);
  const request = new FormRequest();
  let pin = $state('');
  let field = $state.raw<Field>();

  onMount(() => field?.focus());

  async function resume() {
    if (request.busy) return;
    if (!pin) return request.refuse({ code: 'empty_pin' });
    const typed = pin;
    pin = '';
    field?.focus();
    await request.run(() => app.Resume(typed).then(accept));
  }
</script>

<form class="stack" onsubmit={resume}>
  <div>
    <h1>{text.title}</h1>
    {#if !held?.fault}<p class="soft">{text.lead}</p>{/if}
  </div>
  {#if held?.fault}
    <Notice tone="caution">
      <p><strong>{text.fault}</strong> {held.noPin ? text.askStaff : text.enterPin}</p>
    </Notice>
  {/if}
  {#if held}<Notice><p>{text.held} <HeldTime until={held.until} /></p></Notice>{/if}
  {#if !held?.noPin}
    <Field
      label={patron.pin}
      type="password"
      dir="ltr"
      error={request.problem?.code === 'wrong_credentials' ? text.wrongPin : request.errorBeyond()}
      bind:value={pin}
      bind:this={field}
    />
    {#if look.current.keypad}<Keypad />{/if}
    <Button kind="primary" type="submit" busy={request.busy}
      >{request.busy ? patron.login.checking : text.resume}</Button
    >
  {/if}
</form>
