<!-- @component Which of a scope's terminals have its present settings, live. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Scope, Terminal } from '../../bridge/hub';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Table from '../../components/Table.svelte';
  import { text } from '../../messages/console.en';
  import { Board } from '../room/board.svelte';

  let { scope }: { scope: Scope } = $props();

  const board = new Board();
  const words = text.settings;
  let open = $state(false);
  const hasAll = ({ current, skipped }: Terminal) => Number(current && skipped.length === 0);
  const within = ({ branch, group, name }: Terminal) =>
    ({ default: '', hub: '', branch, group, terminal: name })[scope.level] === scope.name;
  const terminals = $derived((board.terminals ?? []).filter(within));

  onMount(() => board.follow());
</script>

{#if terminals.length > 0 && board.link === 'live'}
  <Button compact onclick={() => (open = true)}
    >{words.delivered(terminals.filter(hasAll).length, terminals.length)}</Button
  >
{/if}
{#if open}
  <Dialog title={words.delivery} oncancel={() => (open = false)}>
    <div><Button onclick={() => (open = false)}>{text.close}</Button></div>
    <Table label={words.delivery} heads={[text.layout.terminal, text.terminal.settings]}>
      {#each terminals.toSorted((a, b) => hasAll(a) - hasAll(b)) as terminal (terminal.id)}
        <tr>
          <th scope="row"><bdi>{terminal.name}</bdi></th>
          <td>{text.terminal.delivery(terminal)}</td>
        </tr>
      {/each}
    </Table>
  </Dialog>
{/if}
