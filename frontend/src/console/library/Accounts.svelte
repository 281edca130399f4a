<script lang="ts">
  import { onMount } from 'svelte';
  import { type Account, hub } from '../../bridge/hub';
  import Button from '../../components/Button.svelte';
  import Confirm from '../../components/Confirm.svelte';
  import Field from '../../components/Field.svelte';
  import Heading from '../../components/Heading.svelte';
  import Notice from '../../components/Notice.svelte';
  import Table from '../../components/Table.svelte';
  import { text } from '../../messages/console.en';
  import { staffText } from '../../messages/staff';
  import FormDialog from '../parts/FormDialog.svelte';
  import { Loaded } from '../parts/loaded.svelte';
  import LoadError from '../parts/LoadError.svelte';
  import RowButton from '../parts/RowButton.svelte';
  import AccountDialog from './AccountDialog.svelte';
  import Timeout from './Timeout.svelte';

  /** `own` is the ID of the account that is signed in. */
  let { own, idleMs }: { own: string; idleMs: number } = $props();

  /** The account that set-up makes, which stays an admin of the whole library. */
  const FIRST = 'admin';
  const words = text.accounts;
  const page = new Loaded(() => Promise.all([hub.accounts(), hub.places()]));
  const accounts = $derived(page.value?.[0] ?? []);
  const branches = $derived(page.value?.[1].branches ?? []);
  let task = $state.raw<
    { kind: 'edit'; account?: Account } | { kind: 'reset' | 'remove'; account: Account }
  >();
  let password = $state('');
  let outcome = $state('');

  const branchesOf = (account: Account) =>
    account.everywhere
      ? words.everywhere
      : branches.flatMap(({ id, name }) => (account.branches.includes(id) ? name : [])).join(', ');

  const begin = (next: typeof task) => () => ([task, outcome] = [next, '']);

  async function reset({ id, name }: Account) {
    await hub.resetPassword(id, password);
    outcome = words.wasReset(name);
  }

  function onclose() {
    [task, password] = [undefined, ''];
    void page.load();
  }

  onMount(page.load);
</script>

<div class="row spread">
  <div>
    <Heading text={words.title} />
    <p class="soft">{words.lead}</p>
  </div>
  <Button kind="primary" onclick={begin({ kind: 'edit' })}>{words.add}</Button>
</div>
<LoadError of={page} />
{#if outcome}<Notice tone="success"><p>{outcome}</p></Notice>{/if}
{#if page.value}
  <div class="panel">
    <Table
      label={words.title}
      heads={[text.signIn.account, words.role, words.branches, text.orders.actions]}
    >
      {#each accounts as account (account.id)}
        {@const of = account.name}
        <tr>
          <th scope="row"><bdi>{account.name}</bdi></th>
          <td>{words.roleName(account.role)}</td>
          <td>{branchesOf(account)}</td>
          <td class="row-actions">
            {#if account.id === own}
              <p class="soft">{words.you}</p>
            {:else}
              <RowButton label={words.reset} {of} onclick={begin({ kind: 'reset', account })} />
              {#if account.id !== FIRST}
                <RowButton
                  label={text.layout.change}
                  {of}
                  onclick={begin({ kind: 'edit', account })}
                />
                <RowButton
                  label={text.layout.remove}
                  {of}
                  onclick={begin({ kind: 'remove', account })}
                />
              {/if}
            {/if}
          </td>
        </tr>
      {/each}
    </Table>
  </div>
{/if}
<Timeout {idleMs} />

{#if task?.kind === 'edit'}
  <AccountDialog account={task.account} {branches} {onclose} />
{:else if task?.kind === 'reset'}
  {@const { account } = task}
  <FormDialog
    title={words.resetOne(account.name)}
    fields={['password']}
    action={() => reset(account)}
    {onclose}
  >
    {#snippet children(request)}
      <Field
        label={staffText.changePassword.next}
        type="password"
        help={words.resetHelp}
        error={request.errorAt('password')}
        bind:value={password}
      />
    {/snippet}
  </FormDialog>
{:else if task}
  {@const { id, name } = task.account}
  <Confirm
    title={text.layout.sure(text.layout.remove, name)}
    body={words.removeBody}
    label={text.layout.remove}
    action={() => hub.removeAccount(id)}
    {onclose}
  />
{/if}

<style>
  td p {
    padding: 0.75rem 0.875rem;
  }
</style>
