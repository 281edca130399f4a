<!-- @component Sessions and hours for each branch, group or terminal, from the busiest. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Schemas } from '../../bridge/http';
  import Button from '../../components/Button.svelte';
  import Table from '../../components/Table.svelte';
  import { text } from '../../messages/console.en';
  import { staffText } from '../../messages/staff';

  interface Props {
    title: string;
    shares: Schemas['Share'][];
    /** Goes beside the title. */
    children: Snippet;
  }

  let { title, shares, children }: Props = $props();

  const FIRST_FEW = 8;
  const words = staffText.reports;
  let all = $state(false);
  const sorted = $derived(shares.toSorted((a, b) => b.sessions - a.sessions));
  const most = $derived(sorted[0]?.sessions || 1);
</script>

<section class="panel">
  <div class="row spread">
    <h2>{title}</h2>
    {@render children()}
  </div>
  <Table label={title} heads={[text.layout.name, words.sessions, words.total]}>
    {#each all ? sorted : sorted.slice(0, FIRST_FEW) as { id, name, sessions, seconds } (id)}
      <tr>
        <th scope="row"><bdi>{name}</bdi></th>
        <td class="share">
          <span style:width="{(sessions / most) * 75}%"></span>{staffText.number(sessions)}
        </td>
        <td>{words.length(seconds)}</td>
      </tr>
    {/each}
  </Table>
  {#if shares.length > FIRST_FEW}
    <Button kind="quiet" compact onclick={() => (all = !all)}>
      {all ? text.reports.fewer : text.reports.all(shares.length)}
    </Button>
  {/if}
</section>

<style>
  th {
    inline-size: 25%;
  }
  .share {
    inline-size: 60%;
  }
  span {
    display: inline-block;
    block-size: 1rem;
    margin-inline-end: 0.375rem;
    border-radius: 0.2rem;
    background: var(--accent);
    vertical-align: middle;
  }
</style>
