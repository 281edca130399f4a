<script lang="ts">
  import { untrack } from 'svelte';
  import type { Patron, PatronForm } from '../../bridge/types';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Field from '../../components/Field.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { patron as patronText } from '../../messages';
  import { staffText } from '../../messages/staff';
  import type { PatronsApi } from './api';

  interface Props {
    api: Pick<PatronsApi, 'AddPatron' | 'ChangePatron'>;
    /** Null adds a patron. */
    patron: Patron | null;
    details: boolean;
    onsaved: (name: string) => void;
    onclose: () => void;
  }

  let { api, patron, details, onsaved, onclose }: Props = $props();

  const text = staffText.patrons;
  const request = new FormRequest();
  const {
    card = '',
    name = '',
    expires = '',
    idleTimeout = '',
    born = '',
    category = '',
  } = untrack(() => patron) ?? {};
  const form = $state<Required<PatronForm>>({
    card,
    name,
    pin: '',
    expires,
    idleTimeout,
    born,
    category,
  });
  let nameField: Field;

  async function save() {
    const send = patron ? api.ChangePatron : api.AddPatron;
    if (!(await request.run(() => send($state.snapshot(form))))) return;
    onsaved(form.name || form.card);
    onclose();
  }
</script>

<Dialog title={patron ? text.changeOne(name || card) : text.add} oncancel={onclose}>
  <form class="stack" onsubmit={save}>
    <Field
      label={patronText.card}
      readonly={patron !== null}
      error={request.errorAt('card')}
      onenter={() => nameField.focus()}
      bind:value={form.card}
    />
    <div class="columns">
      <Field
        label={text.name}
        error={request.errorAt('name')}
        bind:value={form.name}
        bind:this={nameField}
      />
      <Field
        label={patronText.pin}
        type="password"
        help={patron ? text.keepPin : ''}
        error={request.errorAt('pin')}
        bind:value={form.pin}
      />
      <Field
        label={text.expires}
        help={text.expiresHelp}
        error={request.errorAt('expires')}
        bind:value={form.expires}
      />
      <Field
        label={text.ownTimeout}
        help={text.ownTimeoutHelp}
        error={request.errorAt('idleTimeout')}
        bind:value={form.idleTimeout}
      />
      {#if details}
        <Field
          label={text.born}
          help={text.bornHelp}
          error={request.errorAt('born')}
          bind:value={form.born}
        />
        <Field
          label={text.category}
          help={text.categoryHelp}
          error={request.errorAt('category')}
          bind:value={form.category}
        />
      {/if}
    </div>
    <ErrorNotice message={request.errorBeyond(Object.keys(form))} />
    <div class="row">
      <Button kind="primary" type="submit" busy={request.busy}>{staffText.save}</Button>
      <Button onclick={onclose}>{patronText.cancel}</Button>
    </div>
  </form>
</Dialog>
