<script lang="ts">
  import { onMount } from 'svelte';
  import { staff } from '../../bridge';
  import type { Setting, SettingsPage } from '../../bridge/types';
  import Advisory from '../../components/Advisory.svelte';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Field from '../../components/Field.svelte';
  import Heading from '../../components/Heading.svelte';
  import Notice from '../../components/Notice.svelte';
  import TimeoutField from '../../components/TimeoutField.svelte';
  import { patron } from '../../messages';
  import { staffText } from '../../messages/staff';
  import { FormRequest } from '../../page/request.svelte';
  import Choice from './Choice.svelte';

  let { session }: { session: number } = $props();

  const IDLE_TIMEOUT = 'idle_timeout';
  const text = staffText.settings;
  const request = new FormRequest();

  let page = $state.raw<SettingsPage>();
  let rows = $state<(Setting & { typed: string })[]>([]);
  let outcome = $state('');

  const sections = $derived([...new Set(rows.map((row) => row.section))]);
  const changed = $derived(rows.filter((row) => row.typed !== row.value));

  function show(next: SettingsPage) {
    page = next;
    rows = next.settings
      .map((setting) => ({ ...setting, typed: setting.value }))
      .sort((a, b) => Number(b.key === IDLE_TIMEOUT) - Number(a.key === IDLE_TIMEOUT));
  }

  function helpFor({ help, range }: Setting): string {
    return range ? `${help} ${text.range(range)}` : help;
  }

  const load = () => request.run(() => staff.Settings(session).then(show));

  async function save() {
    const values = Object.fromEntries(changed.map((row) => [row.key, row.typed]));
    const message = changed.length > 0 ? text.saved : text.unchanged;
    outcome = '';
    if (await request.run(() => staff.SaveSettings(session, values).then(show))) outcome = message;
  }

  onMount(load);
</script>

<Heading text={text.title} />
{#if page}
  {#each page.advisories as problem (problem)}<Advisory {problem} />{/each}
  <form class="stack" onsubmit={save}>
    {#each sections as section (section)}
      <section class="panel stack">
        <h2>{section}</h2>
        <div class="columns">
          {#each rows.filter((row) => row.section === section) as row (row.key)}
            {@const shared = { help: helpFor(row), error: request.errorAt(row.key) }}
            {#if row.key === IDLE_TIMEOUT}
              <div class="wide stack">
                <TimeoutField {...shared} bind:value={row.typed} />
                {#if page.shortWarningSeconds !== null}
                  <Notice tone="caution">
                    <p>{text.shortWarning(page.shortWarningSeconds)}</p>
                  </Notice>
                {/if}
              </div>
            {:else if row.kind === 'switch' || row.kind === 'choice'}
              <div class="wide">
                <Choice setting={row} error={shared.error} bind:value={row.typed} />
              </div>
            {:else}
              <div class={{ wide: row.kind !== 'duration' }}>
                <Field
                  label={row.label}
                  multiline={row.kind === 'paragraph'}
                  {...shared}
                  bind:value={row.typed}
                />
              </div>
            {/if}
          {/each}
        </div>
      </section>
    {/each}
    <div class="row save">
      <Button kind="primary" type="submit" busy={request.busy}>{staffText.save}</Button>
      <ErrorNotice message={request.errorBeyond(rows.map((row) => row.key))} />
      {#if outcome && changed.length === 0}<Notice tone="success"><p>{outcome}</p></Notice>{/if}
    </div>
  </form>
{:else if request.problem}
  <ErrorNotice message={request.errorBeyond()} />
  <div><Button onclick={load}>{patron.retry}</Button></div>
{/if}

<style>
  h2::first-letter {
    text-transform: uppercase;
  }
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(13rem, 1fr));
  }
  .wide {
    grid-column: 1 / -1;
  }
  .save {
    position: sticky;
    inset-block-end: 0;
    margin-block-end: -1.5rem;
    padding-block: 0.875rem;
    border-block-start: var(--stroke) solid var(--line);
    background: var(--paper);
  }
</style>
