<!-- @component The library's branches, their groups and their terminals. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { type Branch, type Group, hub, type Terminal } from '../../bridge/hub';
  import Button from '../../components/Button.svelte';
  import Confirm from '../../components/Confirm.svelte';
  import Heading from '../../components/Heading.svelte';
  import { text } from '../../messages/console.en';
  import { Loaded } from '../parts/loaded.svelte';
  import LoadError from '../parts/LoadError.svelte';
  import RowButton from '../parts/RowButton.svelte';
  import BranchDialog from './BranchDialog.svelte';
  import GroupRows from './GroupRows.svelte';
  import MoveDialog from './MoveDialog.svelte';
  import { branchOptions, groupOptions } from './options';
  import TokenDialog from './TokenDialog.svelte';

  let { everywhere }: { everywhere: boolean } = $props();

  type Task =
    | { kind: 'token' }
    | { kind: 'branch'; branch?: Branch }
    | { kind: 'group'; branchId: string; group?: Group }
    | { kind: 'terminal'; terminal: Terminal }
    | { kind: 'removeBranch' | 'removeGroup' | 'revoke'; id: string; name: string };

  const words = text.layout;
  const layout = new Loaded(hub.layout);
  let task = $state.raw<Task>();

  const begin = (next: Task) => () => (task = next);

  function onclose() {
    task = undefined;
    void layout.load();
  }

  onMount(layout.load);
</script>

<div class="row spread">
  <div>
    <Heading text={words.title} />
    <p class="soft">{words.lead}</p>
  </div>
  <div class="row">
    {#if everywhere}<Button onclick={begin({ kind: 'branch' })}>{words.addBranch}</Button>{/if}
    <Button kind="primary" onclick={begin({ kind: 'token' })}>{text.token.title}</Button>
  </div>
</div>
<LoadError of={layout} />
{#if layout.value}
  {@const { branches, groups, terminals } = layout.value}
  {#each branches as branch (branch.id)}
    {@const own = groups.filter(({ branchId }) => branchId === branch.id)}
    <section class="panel stack">
      <div class="row spread">
        <div>
          <h2><bdi>{branch.name}</bdi></h2>
          <p class="soft small">{words.inZone(branch.zone)}</p>
        </div>
        <div>
          <RowButton
            label={words.addGroup}
            of={words.to(branch.name)}
            onclick={begin({ kind: 'group', branchId: branch.id })}
          />
          <RowButton
            label={words.change}
            of={branch.name}
            onclick={begin({ kind: 'branch', branch })}
          />
          {#if everywhere && own.length === 0 && branches.length > 1}
            <RowButton
              label={words.remove}
              of={branch.name}
              onclick={begin({ kind: 'removeBranch', ...branch })}
            />
          {/if}
        </div>
      </div>
      {#each own as group (group.id)}
        {@const members = terminals.filter(({ groupId }) => groupId === group.id)}
        <GroupRows {group} terminals={members}>
          {#snippet actions()}
            <RowButton
              label={words.change}
              of={group.name}
              onclick={begin({ kind: 'group', branchId: branch.id, group })}
            />
            {#if members.length === 0}
              <RowButton
                label={words.remove}
                of={group.name}
                onclick={begin({ kind: 'removeGroup', ...group })}
              />
            {/if}
          {/snippet}
          {#snippet terminalActions(terminal)}
            <RowButton
              label={words.change}
              of={terminal.name}
              onclick={begin({ kind: 'terminal', terminal })}
            />
            <RowButton
              label={words.revoke}
              of={terminal.name}
              onclick={begin({ kind: 'revoke', ...terminal })}
            />
          {/snippet}
        </GroupRows>
      {/each}
    </section>
  {/each}

  {#if task?.kind === 'token'}
    <TokenDialog {onclose} />
  {:else if task?.kind === 'branch'}
    <BranchDialog branch={task.branch} {onclose} />
  {:else if task?.kind === 'group'}
    {@const { group, branchId } = task}
    <MoveDialog
      title={group ? words.changeOne(group.name) : words.addGroup}
      name={group?.name ?? ''}
      parent={branchId}
      parentLabel={words.branch}
      parents={branchOptions(layout.value)}
      save={(name, branch) => hub.saveGroup(group?.id, { name, branch })}
      {onclose}
    />
  {:else if task?.kind === 'terminal'}
    {@const { terminal } = task}
    <MoveDialog
      title={words.changeOne(terminal.name)}
      name={terminal.name}
      parent={terminal.groupId}
      parentLabel={words.group}
      parents={groupOptions(layout.value)}
      save={(name, group) => hub.moveTerminal(terminal.id, { name, group })}
      {onclose}
    />
  {:else if task}
    {@const { kind, id, name } = task}
    {@const label = kind === 'revoke' ? words.revoke : words.remove}
    <Confirm
      title={words.sure(label, name)}
      body={kind === 'revoke' ? words.revokeBody : words.removeBody}
      {label}
      action={() => hub[kind](id)}
      {onclose}
    />
  {/if}
{/if}

<style>
  section {
    gap: 0.5rem;
    padding-block: 1rem;
  }
</style>
