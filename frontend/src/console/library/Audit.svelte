<script lang="ts">
  import { onMount } from 'svelte';
  import { hub } from '../../bridge/hub';
  import Button from '../../components/Button.svelte';
  import Heading from '../../components/Heading.svelte';
  import Notice from '../../components/Notice.svelte';
  import Table from '../../components/Table.svelte';
  import { text } from '../../messages/console.en';
  import { Loaded } from '../parts/loaded.svelte';
  import LoadError from '../parts/LoadError.svelte';
  import Select from '../parts/Select.svelte';
  import { branchOptions } from './options';

  const words = text.audit;
  let branch = $state('');
  /** Where each page before this one ended. */
  let passed = $state.raw<number[]>([]);
  let heading: Heading;
  const places = new Loaded(hub.places);
  const page = new Loaded(() => hub.audit(branch, passed.at(-1) ?? 0));

  function show(nextBranch: string, nextPassed: number[]) {
    // The button that turned the page may go with it.
    if (nextBranch === branch) heading.focus();
    [branch, passed] = [nextBranch, nextPassed];
    void page.load();
  }

  onMount(() => void Promise.all([places.load(), page.load()]));
</script>

<div class="row spread">
  <div>
    <Heading text={words.title} bind:this={heading} />
    <p class="soft">{words.lead}</p>
  </div>
  {#if places.value && places.value.branches.length > 1}
    <div class="row inline">
      <Select
        label={text.layout.branch}
        options={[{ value: '', label: text.room.everywhere }, ...branchOptions(places.value)]}
        bind:value={() => branch, (next) => show(next, [])}
      />
    </div>
  {/if}
</div>
<LoadError of={page} />
{#if page.value?.entries.length}
  {@const { entries, older } = page.value}
  <div class="panel">
    <Table label={words.title} heads={words.heads}>
      {#each entries as entry (entry.id)}
        <tr>
          <td class="whole"><time datetime={entry.at}>{words.when(entry.at)}</time></td>
          <td><bdi>{entry.actor}</bdi></td>
          <th scope="row">{words.action(entry.action)}</th>
          <td><bdi>{words.subject(entry.subject)}</bdi></td>
          <td><bdi>{entry.detail}</bdi></td>
        </tr>
      {/each}
    </Table>
  </div>
  <div class="row">
    {#if passed.length > 0}
      <Button onclick={() => show(branch, passed.slice(0, -1))}>{words.newer}</Button>
    {/if}
    {#if older}<Button onclick={() => show(branch, [...passed, older])}>{words.older}</Button>{/if}
  </div>
{:else if page.value}
  <Notice><p>{words.none}</p></Notice>
{/if}

<style>
  td,
  th {
    vertical-align: top;
  }
  td {
    min-inline-size: min(8.5rem, 12vw);
  }
  th {
    min-inline-size: min(9.5rem, 14vw);
  }
  .whole {
    white-space: nowrap;
  }
</style>
