<script lang="ts">
  import { onMount } from 'svelte';
  import { refusal } from '../../bridge/http';
  import { hub } from '../../bridge/hub';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Field from '../../components/Field.svelte';
  import { text } from '../../messages/console.en';
  import { staffText } from '../../messages/staff';
  import FormDialog from '../parts/FormDialog.svelte';
  import { Loaded } from '../parts/loaded.svelte';
  import LoadError from '../parts/LoadError.svelte';
  import Select from '../parts/Select.svelte';
  import { groupOptions } from './options';

  let { onclose }: { onclose: () => void } = $props();

  const words = text.token;
  const form = $state({ group: '', address: '', uses: '1' });
  const groups = new Loaded(async () => {
    const [places, { address }] = await Promise.all([hub.places(), hub.about()]);
    const options = groupOptions(places);
    form.address ||= address;
    form.group = options[0]?.value ?? '';
    return options;
  });
  let token = $state('');
  let copied = $state('');

  async function make() {
    if (!/^\d{1,9}$/.test(form.uses.trim())) throw refusal(staffText.passes.notWhole, 'uses');
    const addresses = form.address.split(/[\s,]+/).filter(Boolean);
    ({ token } = await hub.makeToken({ group: form.group, addresses, uses: Number(form.uses) }));
  }

  async function copy() {
    copied = await navigator.clipboard.writeText(token).then(
      () => words.copied,
      () => words.notCopied,
    );
  }

  onMount(groups.load);
</script>

{#if token}
  <Dialog title={words.ready} oncancel={onclose}>
    <p>{words.run} <code>{words.command}</code></p>
    <p class="token small"><code>{token}</code></p>
    <p class="soft small">{words.lasts(Number(form.uses))}</p>
    <div class="row">
      <Button kind="primary" onclick={copy}>{words.copy}</Button>
      <Button onclick={onclose}>{text.close}</Button>
      <p role="status">{copied}</p>
    </div>
  </Dialog>
{:else}
  <FormDialog
    title={words.title}
    label={words.make}
    fields={['address', 'uses']}
    action={make}
    onclose={() => token || onclose()}
  >
    {#snippet children(request)}
      <LoadError of={groups} />
      <div class="columns">
        <Select label={text.layout.group} options={groups.value ?? []} bind:value={form.group} />
        <Field label={words.uses} error={request.errorAt('uses')} bind:value={form.uses} />
      </div>
      <Field
        label={words.address}
        help={words.addressHelp}
        error={request.errorAt('address')}
        bind:value={form.address}
      />
    {/snippet}
  </FormDialog>
{/if}

<style>
  code {
    font-weight: 700;
  }
  .token {
    padding: 0.75rem 1rem;
    border-radius: var(--radius);
    background: var(--paper);
    word-break: break-all;
    -webkit-user-select: all;
    user-select: all;
  }
</style>
