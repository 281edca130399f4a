<!-- @component Shares of all sessions: a table with a bar in each row. -->
<script lang="ts">
  import { staffText } from '../../messages/staff';
  import type { Point } from './charts';

  let { title, points }: { title: string; points: Point[] } = $props();

  const most = $derived(Math.max(1, ...points.map(({ sessions }) => sessions)));
</script>

<section class="panel">
  <h2>{title}</h2>
  <table class="small" aria-label={title}>
    <tbody>
      {#each points as { label, sessions } (label)}
        <tr>
          <th scope="row">{label}</th>
          <td>
            <div>
              <span class="bar" style:width="{(sessions / most) * 70}%"></span>
              {staffText.number(sessions)}
            </div>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</section>

<style>
  table {
    inline-size: 100%;
    margin-block-start: 0.75rem;
    border-collapse: collapse;
    white-space: nowrap;
  }
  th {
    padding-block: 0.3rem;
    padding-inline: 0 0.75rem;
    font-weight: 400;
    text-align: start;
  }
  td {
    inline-size: 100%;
    font-weight: 700;
  }
  div {
    display: flex;
    align-items: center;
    gap: 0.375rem;
  }
  .bar {
    block-size: 1rem;
    border-radius: 0.2rem;
    background: var(--accent);
  }
</style>
