<script lang="ts">
  import { onMount, type Snippet } from 'svelte';
  import type { ProgramsPage } from '../../bridge/types';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Field from '../../components/Field.svelte';
  import Heading from '../../components/Heading.svelte';
  import Icon from '../../components/Icon.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProgramIcon from '../../components/ProgramIcon.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { patron } from '../../messages';
  import { staffText } from '../../messages/staff';
  import type { ProgramsApi } from './api';

  /** `note` goes above the tiles. */
  let { api, note }: { api: ProgramsApi; note?: Snippet } = $props();

  const text = staffText.programs;
  const list = new FormRequest();
  const form = new FormRequest();

  let page = $state.raw<ProgramsPage>();
  let outcome = $state('');
  let name = $state('');
  let target = $state('');
  let heading: Heading;

  const load = () => list.run(async () => (page = await api.Programs()));

  function change(request: FormRequest, call: () => Promise<ProgramsPage>, done: string) {
    outcome = '';
    return request.run(async () => {
      page = await call();
      outcome = done;
      // The button that was pressed may have gone, and the outcome is at the top.
      heading.focus();
    });
  }

  const remove = (name: string) => change(list, () => api.RemoveProgram(name), text.removed(name));
  const add = (request: FormRequest, name: string, target = '') =>
    change(request, () => api.AddProgram(name, target), text.added(name));

  async function submit() {
    if (await add(form, name.trim(), target.trim())) name = target = '';
  }

  onMount(load);
</script>

<Heading text={text.title} bind:this={heading} />
<ErrorNotice message={list.errorBeyond()} />
{#if outcome}<Notice tone="success"><p>{outcome}</p></Notice>{/if}
{#if page}
  <section class="panel stack">
    <h2>{text.chosen}</h2>
    {@render note?.()}
    {#if page.programs.length > 0}
      <ul>
        {#each page.programs as program (program.name)}
          <li>
            <ProgramIcon tile={program} />
            <div>
              <p><strong><bdi>{program.name}</bdi></strong></p>
              <p class="soft small">{program.target}</p>
              {#if program.missing}<p class="missing small">{text.missing}</p>{/if}
            </div>
            <Button
              kind="quiet"
              compact
              aria-label={text.removeOne(program.name)}
              onclick={(event) => event.detail < 2 && remove(program.name)}
            >
              {text.remove}
            </Button>
          </li>
        {/each}
      </ul>
    {:else}
      <p class="soft">{text.none}</p>
    {/if}
  </section>
  {#if page.installed.length > 0}
    <section class="panel stack">
      <h2>{text.installed}</h2>
      <div class="row">
        {#each page.installed as tile (tile.name)}
          <Button
            compact
            aria-label={text.addOne(tile.name)}
            onclick={(event) => event.detail < 2 && add(list, tile.name)}
          >
            <ProgramIcon {tile} /><bdi>{tile.name}</bdi><Icon name="plus" />
          </Button>
        {/each}
      </div>
    </section>
  {/if}
  <form class="panel stack" onsubmit={submit}>
    <h2>{text.other}</h2>
    <div class="columns">
      <Field
        label={text.name}
        help={text.nameHelp}
        error={form.errorAt('name')}
        bind:value={name}
      />
      <Field
        label={text.target}
        help={text.targetHelp}
        error={form.errorAt('command')}
        bind:value={target}
      />
    </div>
    <div class="row">
      <Button kind="primary" type="submit" busy={form.busy}>{text.add}</Button>
      <ErrorNotice message={form.errorBeyond(['name', 'command'])} />
    </div>
  </form>
{:else if list.problem}
  <div><Button onclick={load}>{patron.retry}</Button></div>
{/if}

<style>
  section {
    --gap: 0.75rem;
    --icon: 1.75rem;
  }
  ul {
    --icon: 2.5rem;
    padding: 0;
  }
  li {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    align-items: center;
    gap: 1rem;
    padding-block: 0.5rem;
    border-block-start: var(--stroke) solid var(--line);
  }
  .missing {
    color: var(--danger);
    font-weight: 700;
  }
</style>
