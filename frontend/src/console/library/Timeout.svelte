<!-- @component How long the console stays open without input. -->
<script lang="ts">
  import { hub } from '../../bridge/hub';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Notice from '../../components/Notice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { text } from '../../messages/console.en';
  import { staffText } from '../../messages/staff';
  import Select from '../parts/Select.svelte';

  let { idleMs }: { idleMs: number } = $props();

  const MINUTES = [2, 5, 15, 30, 60, 240, 480];
  const words = text.accounts.timeout;
  const request = new FormRequest();
  const present = $derived(idleMs / 1_000);
  const options = $derived(
    [...new Set([present, ...MINUTES.map((minutes) => minutes * 60)])]
      .sort((a, b) => a - b)
      .map((seconds) => ({ value: String(seconds), label: text.duration(seconds * 1_000) })),
  );
  let chosen = $derived(String(present));
  let saved = $state('');

  async function save() {
    const seconds = chosen;
    saved = (await request.run(() => hub.setTimeout(Number(seconds)))) ? seconds : '';
  }
</script>

<form class="panel stack" onsubmit={save}>
  <div>
    <h2>{words.title}</h2>
    <p class="soft small">{words.help}</p>
  </div>
  <div class="row inline">
    <Select label={words.label} {options} bind:value={chosen} />
    <Button type="submit" busy={request.busy}>{staffText.save}</Button>
  </div>
  <ErrorNotice message={request.errorBeyond()} />
  {#if saved === chosen}<Notice tone="success"><p>{words.saved}</p></Notice>{/if}
</form>
