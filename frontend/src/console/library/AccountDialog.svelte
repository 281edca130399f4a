<!-- @component Adds an account, or changes one's role and branches. -->
<script lang="ts">
  import { type Account, type Branch, hub, type Rights } from '../../bridge/hub';
  import Checkbox from '../../components/Checkbox.svelte';
  import Field from '../../components/Field.svelte';
  import Radios from '../../components/Radios.svelte';
  import { text } from '../../messages/console.en';
  import { staffText } from '../../messages/staff';
  import { MIN_PASSWORD_LENGTH } from '../../staff/password/rules';
  import FormDialog from '../parts/FormDialog.svelte';

  interface Props {
    account?: Account;
    branches: Branch[];
    onclose: () => void;
  }

  let { account, branches, onclose }: Props = $props();

  const words = text.accounts;
  const form = $state({ name: '', password: '' });
  // svelte-ignore state_referenced_locally
  const was: Rights = account ?? { role: 'desk', everywhere: branches.length === 1, branches: [] };
  let role = $state(was.role);
  let everywhere = $state(was.everywhere);
  const at = $state(Object.fromEntries(was.branches.map((id) => [id, true])));

  function save() {
    const rights = {
      role,
      everywhere,
      branches: Object.keys(at).filter((id) => !everywhere && at[id]),
    };
    return account ? hub.changeAccount(account.id, rights) : hub.addAccount({ ...form, ...rights });
  }
</script>

<FormDialog
  title={account ? text.layout.changeOne(account.name) : words.add}
  fields={['name', 'password']}
  action={save}
  {onclose}
>
  {#snippet children(request)}
    {#if !account}
      <div class="columns">
        <Field label={text.signIn.account} error={request.errorAt('name')} bind:value={form.name} />
        <Field
          label={text.signIn.password}
          type="password"
          help={staffText.newPassword.rule(MIN_PASSWORD_LENGTH)}
          error={request.errorAt('password')}
          bind:value={form.password}
        />
      </div>
    {/if}
    <div>
      <Radios
        legend={words.role}
        options={['desk', 'admin']}
        nameOf={words.roleName}
        bind:value={role}
      />
      <p class="soft small">{words.roleHelp[role]}</p>
    </div>
    <div class="row" role="group" aria-label={words.branches}>
      <Checkbox bind:checked={everywhere}>{words.everywhere}</Checkbox>
      {#each everywhere ? [] : branches as { id, name } (id)}
        <Checkbox bind:checked={() => at[id] ?? false, (on) => (at[id] = on)}>{name}</Checkbox>
      {/each}
    </div>
  {/snippet}
</FormDialog>

<style>
  .row {
    gap: 0 1.5rem;
  }
</style>
