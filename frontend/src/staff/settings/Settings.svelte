<script lang="ts">
  import { onMount, type Snippet, tick } from 'svelte';
  import type { Connection, SettingsPage } from '../../bridge/types';
  import Advisory from '../../components/Advisory.svelte';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Heading from '../../components/Heading.svelte';
  import Notice from '../../components/Notice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import Tabs from '../../components/Tabs.svelte';
  import { patron } from '../../messages';
  import { staffText } from '../../messages/staff';
  import type { SettingsApi } from './api';
  import Connections from './Connections.svelte';
  import { type Draft, draftsOf, isAboutSources, OUT_OF_ORDER } from './draft';
  import type { PictureField } from './picture';
  import SettingsSection from './SettingsSection.svelte';

  interface Props {
    api: SettingsApi;
    /** Edits a setting that is an image. */
    picture: Snippet<[PictureField]>;
    /** Goes beneath each setting. */
    note?: Snippet<[Draft]>;
    /** Goes beside the title, in place of the short way to mark the terminal out of order. */
    aside?: Snippet;
  }

  let { api, picture, note, aside }: Props = $props();

  const text = staffText.settings;
  const request = new FormRequest();
  const test = new FormRequest();

  let page = $state.raw<SettingsPage>();
  let rows = $state<Draft[]>([]);
  let section = $state('');
  let outcome = $state('');
  let results = $state.raw<Connection[]>();

  const sectionsOf = (some: Draft[]) => [...new Set(some.map((row) => row.section))];
  const shown = $derived(rows.filter((row) => row.section === section));
  const changed = $derived(rows.filter((row) => row.typed !== row.value));
  const testable = $derived(shown.some(isAboutSources));
  const outOfOrder = $derived(rows.find((row) => row.key === OUT_OF_ORDER));

  function show(next: SettingsPage) {
    page = next;
    rows = draftsOf(next.settings);
    section ||= rows[0]?.section ?? '';
  }

  async function goTo(key: string | undefined) {
    const row = rows.find((row) => row.key === key);
    if (!row) return;
    section = row.section;
    await tick();
    document.querySelector<HTMLElement>(`[data-key="${row.key}"] :is(input, textarea)`)?.focus();
  }

  function type(row: Draft, typed: string) {
    row.typed = typed;
    results = undefined;
  }

  const load = () => request.run(() => api.Settings().then(show));

  /** Runs what changes one setting from outside the form, and keeps what is typed in the others. */
  export async function change(key: string, action: () => Promise<SettingsPage>): Promise<void> {
    outcome = '';
    await request.run(async () => {
      const next = await action();
      // eslint-disable-next-line svelte/prefer-svelte-reactivity -- it never leaves this function
      const kept = new Map(changed.map((row) => [row.key, row.typed]));
      kept.delete(key);
      show(next);
      for (const row of rows) row.typed = kept.get(row.key) ?? row.value;
      outcome = text.saved;
    });
    await goTo(key);
  }

  async function store(): Promise<boolean> {
    const values = Object.fromEntries(changed.map((row) => [row.key, row.typed]));
    outcome = '';
    results = undefined;
    const saved = await request.run(() => api.SaveSettings(values).then(show));
    if (!saved) await goTo(request.problem?.field);
    return saved;
  }

  async function save() {
    const message = changed.length > 0 ? text.saved : text.unchanged;
    if (await store()) outcome = message;
  }

  const testSources = () =>
    test.run(async () => {
      if (await store()) results = await api.TestSources();
    });

  onMount(load);
</script>

<div class="row head">
  <Heading text={text.title} />
  {#if aside}
    {@render aside()}
  {:else if outOfOrder}
    <Button compact onclick={() => goTo(OUT_OF_ORDER)}>
      {outOfOrder.value === 'on' ? text.backInService : text.markOutOfOrder}
    </Button>
  {/if}
</div>
{#if page}
  {#if outOfOrder?.value === 'on'}<Notice tone="caution"><p>{text.outOfOrder}</p></Notice>{/if}
  {#each page.advisories as problem (problem)}<Advisory {problem} />{/each}
  <form class="stack" onsubmit={save}>
    <Tabs label={text.sections} names={sectionsOf(rows)} bind:current={section}>
      <SettingsSection
        {picture}
        {note}
        rows={shown}
        {request}
        shortWarningSeconds={page.shortWarningSeconds}
        ontype={type}
      />
    </Tabs>
    <div class="stack save">
      {#if testable}
        {#if results}<Connections {results} />{/if}
        <ErrorNotice message={test.errorBeyond()} />
      {/if}
      <div class="row">
        <Button kind="primary" type="submit" busy={request.busy}>{staffText.save}</Button>
        {#if testable}
          <Button busy={test.busy} onclick={testSources}>{text.connection.test}</Button>
        {/if}
        <ErrorNotice message={request.errorBeyond(shown.map((row) => row.key))} />
        {#if test.busy}
          <p class="soft small" role="status">{text.connection.testing}</p>
        {:else if changed.length > 0}
          <p class="soft small">{text.unsaved(sectionsOf(changed))}</p>
        {:else if outcome}
          <Notice tone="success"><p>{outcome}</p></Notice>
        {/if}
      </div>
    </div>
  </form>
{:else if request.problem}
  <ErrorNotice message={request.errorBeyond()} />
  <div><Button onclick={load}>{patron.retry}</Button></div>
{/if}

<style>
  .head {
    justify-content: space-between;
  }
  .save {
    position: sticky;
    inset-block-end: 0;
    gap: 0.625rem;
    margin-block-end: -1.5rem;
    padding-block: 0.875rem;
    border-block-start: var(--stroke) solid var(--line);
    background: var(--paper);
  }
</style>
