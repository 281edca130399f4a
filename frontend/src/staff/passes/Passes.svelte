<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Ticket } from '../../bridge/types';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Field from '../../components/Field.svelte';
  import Heading from '../../components/Heading.svelte';
  import Notice from '../../components/Notice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { staffText } from '../../messages/staff';
  import type { Saving } from '../saving';
  import type { PassesApi } from './api';

  interface Props {
    api: PassesApi;
    /** Saves the passes as a PDF. */
    saveDialog: Snippet<[Ticket[], Saving]>;
  }

  let { api, saveDialog }: Props = $props();

  const FIELDS = ['count', 'minutes'] as const;
  const text = staffText.passes;
  const request = new FormRequest();
  const form = $state({ count: '10', minutes: '60' });
  let tickets = $state.raw<Ticket[]>([]);
  let outcome = $state('');
  let saving = $state(false);

  async function make() {
    outcome = '';
    const field = FIELDS.find((name) => !/^\d{1,9}$/.test(form[name].trim()));
    if (field) return request.refuse({ code: 'invalid', field, detail: text.notWhole });
    await request.run(async () => {
      tickets = await api.MakePasses(Number(form.count), Number(form.minutes));
    });
  }

  async function print() {
    outcome = '';
    if (await request.run(() => api.print(tickets))) outcome = text.printed;
  }

  function onsaved(message: string) {
    outcome = message;
    request.problem = null;
  }
</script>

<div>
  <Heading text={text.title} />
  <p class="soft">{text.lead}</p>
</div>
<form class="panel" onsubmit={make}>
  {#each FIELDS as name (name)}
    <Field label={text[name]} error={request.errorAt(name)} bind:value={form[name]} />
  {/each}
  <div class="make">
    <Button kind="primary" type="submit" busy={request.busy}>{text.make}</Button>
  </div>
</form>
<ErrorNotice message={request.errorBeyond([...FIELDS])} />
{#if outcome}<Notice tone="success"><p>{outcome}</p></Notice>{/if}
{#if tickets.length > 0}
  <div class="row">
    <div class="made" role="status">
      <h2>{text.made(tickets.length)}</h2>
      <p class="soft small">{text.once}</p>
    </div>
    <Button busy={request.busy} onclick={print}>{text.print}</Button>
    <Button onclick={() => (saving = true)}>{text.pdf}</Button>
  </div>
  <ul aria-label={text.title}>
    {#each tickets as ticket (ticket.card)}
      <li>
        <dl>
          <div>
            <dt class="soft small">{staffText.patrons.card}</dt>
            <dd>{ticket.card}</dd>
          </div>
          <div>
            <dt class="soft small">{text.pin}</dt>
            <dd>{ticket.pin}</dd>
          </div>
        </dl>
        <p class="soft small">{text.worth(ticket.minutes, ticket.day)}</p>
      </li>
    {/each}
  </ul>
{/if}

{#if saving}
  {@render saveDialog(tickets, { title: text.pdf, onsaved, onclose: () => (saving = false) })}
{/if}

<style>
  form {
    display: grid;
    grid-template-columns: 1fr 1fr auto;
    align-items: start;
    gap: 1rem;
  }
  /* Level with the fields, whether or not an error stands beneath one. */
  .make {
    padding-block-start: calc(1.45em + 0.375rem);
  }
  .made {
    flex: 1;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(14.5rem, 1fr));
    gap: 0.625rem;
    padding: 0;
    list-style: none;
  }
  li {
    padding: 0.75rem 1rem;
    border: var(--stroke) dashed var(--edge);
    border-radius: var(--radius);
    background: var(--surface);
  }
  dl {
    display: flex;
    justify-content: space-between;
    margin-block-end: 0.25rem;
  }
  dd {
    color: var(--accent-deep);
    font-size: 1.25rem;
    font-weight: 700;
    font-variant-numeric: tabular-nums;
  }
</style>
