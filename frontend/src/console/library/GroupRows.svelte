<!-- @component A group on the page Terminals. Its terminals are drawn only when it is opened. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Group, Terminal } from '../../bridge/hub';
  import Disclosure from '../../components/Disclosure.svelte';
  import Table from '../../components/Table.svelte';
  import { text } from '../../messages/console.en';
  import { standingOf } from '../room/standing';

  interface Props {
    group: Group;
    terminals: Terminal[];
    actions: Snippet;
    terminalActions: Snippet<[Terminal]>;
  }

  let { group, terminals, actions, terminalActions }: Props = $props();

  const words = text.layout;
  const heads = [words.terminal, text.terminal.state, text.terminal.release, text.orders.actions];
</script>

<div class="group">
  <div class="row spread">
    <h3><bdi>{group.name}</bdi></h3>
    <div>{@render actions()}</div>
  </div>
  {#if terminals.length > 0}
    <Disclosure label={words.count(terminals.length)}>
      <Table label={group.name} {heads}>
        {#each terminals as terminal (terminal.id)}
          <tr>
            <th scope="row"><bdi>{terminal.name}</bdi></th>
            <td>{text.room.standings[standingOf(terminal)]}</td>
            <td>{terminal.release}</td>
            <td class="row-actions">{@render terminalActions(terminal)}</td>
          </tr>
        {/each}
      </Table>
    </Disclosure>
  {:else}
    <p class="soft small">{text.room.empty.title}</p>
  {/if}
</div>

<style>
  .group {
    padding-block-start: 0.375rem;
    border-block-start: var(--stroke) solid var(--line);
  }
  h3 {
    font-size: 1.0625rem;
  }
  .group :global(details) {
    margin-block-start: -0.5rem;
  }
</style>
