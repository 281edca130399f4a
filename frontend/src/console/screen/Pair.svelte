<script lang="ts">
  import { screen } from '../../bridge/screen';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Field from '../../components/Field.svelte';
  import Heading from '../../components/Heading.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import Keypad from '../../lobby/Keypad.svelte';
  import Lobby from '../../lobby/Lobby.svelte';
  import { queueText } from '../../messages/console-queue.en';

  let { onpaired }: { onpaired: () => void } = $props();

  const words = queueText.pairing;
  const request = new FormRequest();
  let code = $state('');

  async function pair() {
    if (await request.run(() => screen.pair(code))) onpaired();
  }
</script>

<Lobby terminal={{ libraryName: 'Carrel', logo: '', notice: '' }}>
  <form class="stack" onsubmit={pair}>
    <div>
      <Heading text={words.title} />
      <p class="soft">{words.lead}</p>
    </div>
    <ErrorNotice message={request.errorBeyond(['code'])} />
    <Field label={words.code} error={request.errorAt('code')} bind:value={code} />
    <Keypad />
    <Button kind="primary" type="submit" busy={request.busy}>{words.pair}</Button>
  </form>
</Lobby>
