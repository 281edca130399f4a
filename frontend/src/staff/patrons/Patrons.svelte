<script lang="ts">
  import { onMount } from 'svelte';
  import { problemOf } from '../../bridge/problem';
  import type { Patron, PatronsPage } from '../../bridge/types';
  import Button from '../../components/Button.svelte';
  import Confirm from '../../components/Confirm.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Field from '../../components/Field.svelte';
  import Heading from '../../components/Heading.svelte';
  import Notice from '../../components/Notice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { staffText } from '../../messages/staff';
  import type { PatronsApi } from './api';
  import Blocks from './Blocks.svelte';
  import PatronDialog from './PatronDialog.svelte';
  import PatronTable from './PatronTable.svelte';
  import PinDialog from './PinDialog.svelte';

  /** `details` adds the birth date and the category, which only a hub has a use for. */
  let { api, details = false }: { api: PatronsApi; details?: boolean } = $props();

  const TYPING_PAUSE_MS = 200;
  const text = staffText.patrons;
  const request = new FormRequest();

  let search = $state('');
  let found = $state.raw<PatronsPage>();
  let outcome = $state('');
  let editing = $state.raw<{ patron: Patron | null }>();
  let removing = $state.raw<Patron>();
  let resetting = $state.raw<Patron>();
  let blocks = $state.raw<string[]>([]);
  let searchField: Field;
  let blocksSection: Blocks;
  let pause: ReturnType<typeof setTimeout> | undefined;
  let newest = 0;

  const nameOf = (patron: Patron) => patron.name || patron.card;

  async function load() {
    // A slow search must not replace the result of a later one.
    const mine = ++newest;
    try {
      const { patrons, more } = await api.Patrons(search.trim());
      if (mine !== newest) return;
      found = { patrons: patrons ?? [], more };
      request.problem = null;
    } catch (rejection) {
      if (mine === newest) request.problem = problemOf(rejection);
    }
  }

  async function loadBlocks() {
    try {
      blocks = (await api.Blocks()) ?? [];
    } catch (rejection) {
      request.problem = problemOf(rejection);
    }
  }

  function searchSoon() {
    outcome = '';
    clearTimeout(pause);
    pause = setTimeout(load, TYPING_PAUSE_MS);
  }

  async function report(message: string) {
    outcome = message;
    await load();
    await loadBlocks();
  }

  async function remove(patron: Patron) {
    await api.RemovePatron(patron.card);
    await report(text.removed(nameOf(patron)));
  }

  async function clearWait(patron: Patron) {
    if (!(await request.run(() => api.ClearWait(patron.card)))) return;
    searchField.focus();
    await report(text.cleared(nameOf(patron)));
  }

  async function toggleBlock(patron: Patron) {
    const blocked = !patron.blocked;
    if (!(await request.run(() => api.SetBlocked(patron.card, blocked)))) return;
    await report(staffText.blocks.changed(nameOf(patron), blocked));
  }

  onMount(() => {
    void report('');
    return () => clearTimeout(pause);
  });
</script>

<Heading text={text.title} />
<div class="tools">
  <Field label={text.search} oninput={searchSoon} bind:value={search} bind:this={searchField} />
  <Button kind="primary" onclick={() => (editing = { patron: null })}>{text.add}</Button>
  <Button onclick={() => blocksSection.focus()}>{staffText.blocks.jump}</Button>
</div>
<ErrorNotice message={request.errorBeyond()} />
{#if outcome}<Notice tone="success"><p>{outcome}</p></Notice>{/if}
{#if found?.patrons.length}
  <PatronTable
    patrons={found.patrons}
    onchange={(patron) => (editing = { patron })}
    onremove={(patron) => (removing = patron)}
    onreset={(patron) => (resetting = patron)}
    onblock={toggleBlock}
    onclear={clearWait}
  />
  {#if found.more}<p class="soft">{text.more(found.patrons.length)}</p>{/if}
{:else if found}
  <Notice><p>{search.trim() ? text.noMatch : text.none}</p></Notice>
{/if}
<Blocks {api} cards={blocks} bind:this={blocksSection} onchange={() => report('')} />

{#if resetting}
  <PinDialog
    {api}
    patron={resetting}
    onsaved={(name) => report(text.pinSaved(name))}
    onclose={() => (resetting = undefined)}
  />
{/if}
{#if editing}
  <PatronDialog
    {details}
    {api}
    patron={editing.patron}
    onsaved={(name) => report(text.saved(name))}
    onclose={() => (editing = undefined)}
  />
{/if}
{#if removing}
  {@const patron = removing}
  <Confirm
    title={text.removeTitle(nameOf(patron))}
    body={text.removeBody(patron.card)}
    label={text.remove}
    action={() => remove(patron)}
    onclose={() => (removing = undefined)}
  />
{/if}

<style>
  .tools {
    display: grid;
    grid-template-columns: 1fr auto auto;
    align-items: end;
    gap: 1rem;
  }
</style>
