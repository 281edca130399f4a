<script lang="ts">
  import { onMount, type Snippet, tick } from 'svelte';
  import type { ImportOptions as Options } from '../../bridge/types';
  import Button from '../../components/Button.svelte';
  import Disclosure from '../../components/Disclosure.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Heading from '../../components/Heading.svelte';
  import Notice from '../../components/Notice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { explain } from '../../messages';
  import { staffText } from '../../messages/staff';
  import type { ImportApi } from './api';
  import ImportColumns from './ImportColumns.svelte';
  import { Importer } from './importer.svelte';
  import ImportOptions from './ImportOptions.svelte';
  import ImportSummary from './ImportSummary.svelte';

  interface Props {
    api: ImportApi;
    /** What the API knows the chosen file by, or empty. */
    file: string;
    /** Chooses the file. It is given what is wrong with the choice, or an empty string. */
    chooser: Snippet<[error: string]>;
    focusChooser: () => void;
  }

  let { api, file, chooser, focusChooser }: Props = $props();

  const text = staffText.import;
  const request = new FormRequest();
  const importer = new Importer(() => api, showOutcome);

  let options = $state<Options>({
    columns: '',
    dateOrder: '',
    encoding: '',
    sheet: '',
    noPins: false,
    header: '',
    skipNoCard: false,
  });
  let optionsOpen = $state(false);
  /** The choices that the last run was given. Only what was previewed can be imported. */
  let tried = $state('');
  /** What decided the last run's table, whose columns mean nothing for another. */
  let triedSource = $state('');
  let triedColumns = '';
  let picker = $state<ImportColumns>();
  let pickerOpen = $state(false);
  let heading = $state<HTMLElement>();

  const choices = $derived(JSON.stringify([file, options]));
  const status = $derived(importer.status);
  const failure = $derived(status?.state === 'failed' ? status.problem : null);
  const wanted = $derived(
    (Object.keys(options) as (keyof Options)[]).find((name) => name === failure?.field),
  );

  const source = $derived(JSON.stringify([file, options.sheet]));
  const table = $derived(source === triedSource ? status?.table : null);
  const asking = $derived(Boolean(table) && wanted === 'columns');

  async function start(dryRun: boolean) {
    if (importer.running) return;
    if (!file.trim())
      return request.refuse({ code: 'invalid', field: 'path', detail: text.noPath });
    if (asking) picker?.accept();
    // Columns that were chosen for one file must not be applied unseen to the next.
    if (source !== triedSource && options.columns === triedColumns) options.columns = '';
    tried = choices;
    triedSource = source;
    triedColumns = options.columns;
    await request.run(() => importer.start(file.trim(), $state.snapshot(options), dryRun));
    if (importer.running) heading?.focus();
  }

  async function showOutcome() {
    pickerOpen = asking;
    optionsOpen ||= Boolean(wanted) && !asking;
    await tick();
    if (asking) document.querySelector<HTMLElement>('.picker input:checked')?.focus();
    else if (wanted)
      document.querySelector<HTMLElement>(`[data-option="${wanted}"] input`)?.focus();
    else if (failure) focusChooser();
    else heading?.focus();
  }

  onMount(() => {
    void importer.look();
    return () => importer.stop();
  });
</script>

<div>
  <Heading text={text.title} />
  <p class="soft">{text.lead}</p>
</div>
{#if importer.problem}<ErrorNotice message={explain(importer.problem)} />{/if}
{#if status?.state === 'running' || status?.state === 'done'}
  <section class="panel stack">
    <div class="row head">
      <h2 tabindex="-1" bind:this={heading}>{text.stage(status)}</h2>
      {#if status.summary && status.dryRun && tried === choices}
        <Button kind="primary" onclick={() => start(false)}>
          {text.action(status.summary.added + status.summary.updated)}
        </Button>
      {/if}
    </div>
    {#if importer.running}
      <progress aria-label={text.stage(status)} value={status.progress}></progress>
      <p class="soft small">{text.progress(status.progress)}</p>
    {:else if status.summary}
      {#if status.dryRun}<p class="soft">{tried === choices ? text.unchanged : text.stale}</p>{/if}
      <ImportSummary summary={status.summary} dryRun={status.dryRun} />
    {/if}
  </section>
{/if}
<form class="panel stack" hidden={importer.running} onsubmit={() => start(true)}>
  {@render chooser(request.errorAt('path'))}
  {#if failure}
    <Notice tone="error">
      <p><strong>{text.failed}</strong></p>
      <p class="detail">{failure.detail || explain(failure)}</p>
      {#if wanted && !asking}<p><strong>{text.settle(text.option[wanted])}</strong></p>{/if}
    </Notice>
  {/if}
  {#if table && asking}
    <ImportColumns columns={table.columns} bind:value={options.columns} bind:this={picker} />
  {:else if table}
    <Disclosure label={text.change} bind:open={pickerOpen}>
      <div class="stack">
        <ImportColumns columns={table.columns} bind:value={options.columns} />
      </div>
    </Disclosure>
  {/if}
  <Disclosure label={text.options} bind:open={optionsOpen}>
    <ImportOptions wanted={asking ? undefined : wanted} bind:options />
  </Disclosure>
  <ErrorNotice message={request.errorBeyond(['path'])} />
  <div><Button kind="primary" type="submit" busy={request.busy}>{text.preview}</Button></div>
</form>

<style>
  form[hidden] {
    display: none;
  }
  .head {
    justify-content: space-between;
  }
  h2 {
    scroll-margin-block: 12rem;
  }
  .detail {
    white-space: pre-line;
  }
  progress {
    inline-size: 100%;
    block-size: 1rem;
    overflow: hidden;
    border: var(--stroke) solid var(--edge);
    border-radius: var(--radius);
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: var(--accent-tint);
  }
  progress::-webkit-progress-value {
    background: var(--accent);
  }
</style>
