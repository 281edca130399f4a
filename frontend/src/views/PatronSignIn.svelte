<script lang="ts">
  import { onMount } from 'svelte';
  import { app } from '../bridge';
  import type { Reason, Snapshot } from '../bridge/types';
  import Button from '../components/Button.svelte';
  import ErrorNotice from '../components/ErrorNotice.svelte';
  import Field from '../components/Field.svelte';
  import Notice from '../components/Notice.svelte';
  import { patron } from '../messages';
  import { FormRequest } from '../page/request.svelte';

  let { ended, accept }: { ended: Reason; accept: (snapshot: Snapshot) => void } = $props();

  const request = new FormRequest();
  let card = $state('');
  let pin = $state('');
  let cardField: Field;
  let pinField: Field;

  onMount(() => cardField.focus());

  async function signIn() {
    if (request.busy) return;
    if (!card.trim()) return request.refuse({ code: 'empty_card', field: 'card' });
    if (!pin) return request.refuse({ code: 'empty_pin', field: 'pin' });

    const typed = pin;
    pin = '';
    pinField.focus();
    await request.run(() => app.SignIn(card, typed).then(accept));
  }
</script>

<form class="stack" onsubmit={signIn}>
  <div>
    <h1>{patron.login.title}</h1>
    <p class="soft">{patron.login.lead}</p>
  </div>
  <ErrorNotice message={request.errorBeyond(['card', 'pin'])} />
  {#if ended && !request.problem}
    <Notice tone={ended === 'signed_out' ? 'success' : 'caution'}>
      <p>{patron.ended[ended]}</p>
    </Notice>
  {/if}
  <Field
    label={patron.card}
    error={request.errorAt('card')}
    onenter={() => card.trim() && pinField.focus()}
    bind:value={card}
    bind:this={cardField}
  />
  <Field
    label={patron.pin}
    type="password"
    error={request.errorAt('pin')}
    bind:value={pin}
    bind:this={pinField}
  />
  <Button kind="primary" type="submit" busy={request.busy}>{patron.signIn}</Button>
</form>
