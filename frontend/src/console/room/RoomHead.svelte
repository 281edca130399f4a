<!-- @component The room's title, whether it is live, and which of its terminals to show. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Field from '../../components/Field.svelte';
  import { text } from '../../messages/console.en';
  import Select from '../parts/Select.svelte';
  import type { Link } from './board.svelte';
  import type { Section } from './standing';

  interface Props {
    groups: Section[];
    link: Link;
    /** The ID of a branch or a group, or empty for all. */
    place: string;
    search: string;
    children: Snippet;
  }

  let { groups, link, place = $bindable(), search = $bindable(), children }: Props = $props();

  const branches = $derived(new Map(groups.map(({ branchId, branch }) => [branchId, branch])));
  const places = $derived([
    { value: '', label: text.room.everywhere },
    ...[...branches].map(([value, label]) => ({ value, label, under: text.levels.branch })),
    ...groups.map(({ id, group }) => ({ value: id, label: group, under: text.levels.group })),
  ]);
</script>

<div class="row">
  {@render children()}
  <p class={['small', link]} role="status">{text.room.links[link]}</p>
  {#if groups.length > 0}
    <div class="row inline">
      {#if groups.length > 1 || place}
        <Select label={text.room.place} options={places} bind:value={place} />
      {/if}
      <Field label={text.room.find} type="search" bind:value={search} />
    </div>
  {/if}
</div>

<style>
  p {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 0.375rem;
    color: var(--ink-soft);
    white-space: nowrap;
  }
  p::before {
    content: '';
    padding: 0.2rem;
    border: 0.125rem solid;
    border-radius: 50%;
  }
  .live::before {
    background: currentColor;
    color: #2b8a57;
  }
  .lost {
    color: var(--danger);
    font-weight: 700;
  }
  .inline :global(input) {
    inline-size: 10rem;
  }
</style>
