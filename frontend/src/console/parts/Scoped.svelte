<!-- @component Chooses the whole library, a branch, a group or a terminal, and starts its page anew for each. -->
<script lang="ts">
  import { onMount, type Snippet } from 'svelte';
  import { hub, type Scope } from '../../bridge/hub';
  import { text } from '../../messages/console.en';
  import { Loaded } from './loaded.svelte';
  import LoadError from './LoadError.svelte';
  import Select from './Select.svelte';

  interface Props {
    label: string;
    /** What to call the widest scope. Without it, that is not offered. */
    whole?: string;
    /** It is given the scope, and a way to go to another. */
    children: Snippet<[Scope, (other: Scope) => void]>;
  }

  let { label, whole, children }: Props = $props();

  const layout = new Loaded(hub.layout);
  const keyOf = ({ level, name }: Scope) => `${level} ${name}`;
  const scopes = $derived.by((): Scope[] => {
    if (!layout.value) return [];
    const { branches, groups, terminals } = layout.value;
    return [
      ...(whole ? [{ level: 'hub' as const, name: '' }] : []),
      ...branches.map(({ name }) => ({ level: 'branch' as const, name })),
      ...groups.map(({ name }) => ({ level: 'group' as const, name })),
      ...terminals.map(({ name }) => ({ level: 'terminal' as const, name })),
    ];
  });
  const options = $derived(
    scopes.map((scope) => ({
      value: keyOf(scope),
      label: scope.name || (whole ?? ''),
      under: scope.name && text.levels[scope.level],
    })),
  );
  let chosen = $state('');
  const scope = $derived(scopes.find((one) => keyOf(one) === chosen) ?? scopes[0]);

  onMount(layout.load);
</script>

<LoadError of={layout} />
{#if scope}
  <div class="row inline">
    <Select {label} {options} bind:value={() => keyOf(scope), (key) => (chosen = key)} />
  </div>
  {#key scope}{@render children(scope, (other) => (chosen = keyOf(other)))}{/key}
{/if}

<style>
  .row {
    margin-block-start: -0.5rem;
    padding-block-end: 0.75rem;
    border-block-end: var(--stroke) solid var(--line);
  }
  .row :global(select) {
    inline-size: 20rem;
  }
</style>
