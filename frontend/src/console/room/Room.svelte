<script lang="ts">
  import { onMount } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { hub } from '../../bridge/hub';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Heading from '../../components/Heading.svelte';
  import Notice from '../../components/Notice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { text } from '../../messages/console.en';
  import TokenDialog from '../library/TokenDialog.svelte';
  import { Loaded } from '../parts/loaded.svelte';
  import { poll } from '../parts/poll';
  import Queue from '../queue/Queue.svelte';
  import Troubles from '../queue/Troubles.svelte';
  import ActionButtons from './ActionButtons.svelte';
  import type { Intent } from './actions';
  import { Board } from './board.svelte';
  import EmptyRoom from './EmptyRoom.svelte';
  import Filters from './Filters.svelte';
  import Group from './Group.svelte';
  import OrderDialog from './OrderDialog.svelte';
  import type { Orders } from './orders.svelte';
  import Outcomes from './Outcomes.svelte';
  import RoomHead from './RoomHead.svelte';
  import { type Filter, FILTERS, sectionsOf } from './standing';
  import TerminalDialog from './TerminalDialog.svelte';

  let { admin, orders }: { admin: boolean; orders: Orders } = $props();

  const QUEUES_EVERY_MS = 3_000;

  const board = new Board();
  const waiting = new Loaded(hub.queues);
  const request = new FormRequest();
  const selected = new SvelteSet<string>();
  let place = $state('');
  let search = $state('');
  let filter = $state<Filter>('all');
  let adding = $state(false);
  let openId = $state('');
  let asking = $state.raw<Intent>();

  const all = $derived(board.terminals ?? []);
  const groups = $derived(new Map(sectionsOf(all).map((section) => [section.id, section])));
  const here = $derived(all.filter((t) => !place || t.branchId === place || t.groupId === place));
  const shown = $derived.by(() => {
    const sought = search.trim().toLowerCase();
    return here.filter((t) => FILTERS[filter](t) && t.name.toLowerCase().includes(sought));
  });
  // Nothing is done to a terminal that a filter hides.
  const chosen = $derived(shown.filter(({ id }) => selected.has(id)));
  const isHere = ({ groupId }: { groupId: string }) => here.some((t) => t.groupId === groupId);
  const queues = $derived(waiting.value?.queues.filter(isHere) ?? []);
  const open = $derived(all.find(({ id }) => id === openId));

  function summaryOf(group: string): string {
    const terminals = groups.get(group)?.terminals ?? [];
    return text.room.free(terminals.filter(FILTERS.free).length, terminals.length);
  }

  function choose(intent: Intent) {
    openId = '';
    if (intent.action === 'wake' || intent.action === 'in_service')
      void request.run(() => orders.send(intent));
    else asking = intent;
  }

  onMount(() => board.follow((event) => orders.hear(event)));
  onMount(() => poll(waiting.load, QUEUES_EVERY_MS));
</script>

<RoomHead groups={[...groups.values()]} link={board.link} bind:place bind:search>
  <Heading text={text.room.title} />
</RoomHead>
{#if board.link === 'lost'}<div class="lost">
    <Notice tone="error"><p>{text.room.lost}</p></Notice>
  </div>{/if}
{#if all.length > 0}
  <Troubles bookings={waiting.value?.troubled.filter(isHere) ?? []} />
  <Filters terminals={here} bind:value={filter} />
  <div class="floor">
    <div class="groups">
      {#each sectionsOf(shown) as section (section.id)}
        <Group
          {section}
          summary={summaryOf(section.id)}
          now={board.now}
          {selected}
          onopen={(id) => (openId = id)}
        />
      {:else}
        <Notice><p>{text.room.noMatch}</p></Notice>
      {/each}
    </div>
    {#if queues.length > 0}
      <div class="queues">
        {#each queues as queue (queue.groupId)}<Queue {queue} onchange={waiting.load} />{/each}
      </div>
    {/if}
  </div>
{:else if board.terminals}
  <EmptyRoom {admin} onadd={() => (adding = true)} />
{/if}

{#if chosen.length > 0 || orders.sent.length > 0 || request.problem}
  <div class="stack tray">
    <ErrorNotice message={request.errorBeyond()} />
    {#each orders.sent as sent (sent)}
      <Outcomes {sent} ondismiss={() => orders.dismiss(sent)} />
    {/each}
    {#if chosen.length > 0}
      <div class="selection">
        <div>
          <strong role="status">{text.room.selected(chosen.length)}</strong>
          <Button kind="quiet" compact onclick={() => selected.clear()}>{text.room.clear}</Button>
        </div>
        <ActionButtons terminals={chosen} onchoose={choose} />
      </div>
    {/if}
  </div>
{/if}

{#if open}
  <TerminalDialog terminal={open} now={board.now} onchoose={choose} onclose={() => (openId = '')} />
{/if}
{#if adding}<TokenDialog onclose={() => (adding = false)} />{/if}
{#if asking}<OrderDialog intent={asking} {orders} onclose={() => (asking = undefined)} />{/if}

<style>
  .lost {
    position: sticky;
    inset-block-start: 0.5rem;
    z-index: 1;
  }
  .floor {
    display: flex;
    flex: 1;
    align-items: start;
    gap: 1rem;
  }
  .queues {
    display: grid;
    flex: 0 0 16.5rem;
    gap: 0.625rem;
    position: sticky;
    inset-block-start: 0;
  }
  .groups {
    min-inline-size: 0;
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-content: start;
    gap: 0.625rem 1.75rem;
    margin-block-start: -0.625rem;
  }
  .groups :global(:is(button, input)) {
    scroll-margin-block: 1rem 12rem;
  }
  .tray {
    position: sticky;
    inset-block-end: 0;
    gap: 0.625rem;
    margin: 0 -1.5rem -1.5rem;
    padding: 0.625rem 1.5rem;
    border-block-start: var(--stroke) solid var(--edge);
    background: var(--surface);
    box-shadow: 0 -0.25rem 1rem #14302b1a;
  }
  .selection {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: 0.25rem;
    white-space: nowrap;
  }
</style>
