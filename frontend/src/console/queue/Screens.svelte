<script lang="ts">
  import { onMount } from 'svelte';
  import type { Schemas } from '../../bridge/http';
  import { hub } from '../../bridge/hub';
  import Button from '../../components/Button.svelte';
  import Confirm from '../../components/Confirm.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Field from '../../components/Field.svelte';
  import Heading from '../../components/Heading.svelte';
  import Notice from '../../components/Notice.svelte';
  import Table from '../../components/Table.svelte';
  import { text } from '../../messages/console.en';
  import { branchOptions } from '../library/options';
  import FormDialog from '../parts/FormDialog.svelte';
  import { Loaded } from '../parts/loaded.svelte';
  import LoadError from '../parts/LoadError.svelte';
  import RowButton from '../parts/RowButton.svelte';
  import Select from '../parts/Select.svelte';

  const words = text.screens;
  const kinds = Object.entries(words.kinds).map(([value, label]) => ({ value, label }));
  const screens = new Loaded(hub.screens);
  const branches = new Loaded(async () => branchOptions(await hub.places()));
  let form = $state<Schemas['ScreenForm']>({ name: '', kind: 'sign-up', branch: '' });
  let adding = $state(false);
  let removing = $state.raw<Schemas['Screen']>();
  let code = $state('');

  function add() {
    [adding, form] = [
      true,
      { name: '', kind: 'sign-up', branch: branches.value?.[0]?.value ?? '' },
    ];
  }

  function close() {
    [adding, removing] = [false, undefined];
    void screens.load();
  }

  onMount(() => void (screens.load(), branches.load()));
</script>

<div class="row spread">
  <div>
    <Heading text={words.title} />
    <p class="soft">{words.lead}</p>
  </div>
  <Button kind="primary" onclick={add}>{words.add}</Button>
</div>
<LoadError of={screens} />
{#if screens.value?.length}
  <div class="panel">
    <Table label={words.title} heads={words.heads}>
      {#each screens.value as screen (screen.id)}
        <tr>
          <th scope="row"><bdi>{screen.name}</bdi></th>
          <td>{words.kinds[screen.kind]}</td>
          <td><bdi>{screen.branch}</bdi></td>
          <td>{words.paired(screen.paired)}</td>
          <td class="row-actions"
            ><RowButton
              label={text.layout.remove}
              of={screen.name}
              onclick={() => (removing = screen)}
            /></td
          >
        </tr>
      {/each}
    </Table>
  </div>
{:else if screens.value}
  <Notice><p>{words.none}</p></Notice>
{/if}

{#if adding}
  <FormDialog
    title={words.add}
    fields={['name']}
    action={async () => ({ code } = await hub.addScreen(form))}
    onclose={close}
  >
    {#snippet children(request)}
      <Field label={text.layout.name} error={request.errorAt('name')} bind:value={form.name} />
      <div class="columns">
        <Select label={words.kind} options={kinds} bind:value={form.kind} />
        <Select
          label={text.layout.branch}
          options={branches.value ?? []}
          bind:value={form.branch}
        />
      </div>
    {/snippet}
  </FormDialog>
{:else if code}
  <Dialog title={words.ready} oncancel={() => (code = '')}>
    <p>{words.how(`${location.origin}/screen`)}</p>
    <p class="code"><code>{code}</code></p>
    <div><Button kind="primary" onclick={() => ((code = ''), close())}>{text.close}</Button></div>
  </Dialog>
{/if}
{#if removing}
  {@const { id, name } = removing}
  <Confirm
    title={text.layout.sure(text.layout.remove, name)}
    body={words.removeBody}
    label={text.layout.remove}
    action={async () => void (await hub.removeScreen(id))}
    onclose={close}
  />
{/if}

<style>
  .code {
    padding: 0.75rem;
    border-radius: var(--radius);
    background: var(--paper);
    font-size: var(--text-title);
    font-weight: 700;
    text-align: center;
  }
</style>
