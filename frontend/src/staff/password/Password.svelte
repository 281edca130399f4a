<script lang="ts">
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Field from '../../components/Field.svelte';
  import Heading from '../../components/Heading.svelte';
  import Notice from '../../components/Notice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { staffText } from '../../messages/staff';
  import type { PasswordApi } from './api';
  import { checkNewPassword, MIN_PASSWORD_LENGTH } from './rules';

  let { api }: { api: PasswordApi } = $props();

  const text = staffText.changePassword;
  const request = new FormRequest();
  let current = $state('');
  let next = $state('');
  let repeated = $state('');
  let changed = $state(false);

  async function save() {
    changed = false;
    const problem = checkNewPassword(next, repeated);
    if (problem) return request.refuse(problem);

    changed = await request.run(() => api.ChangePassword(current, next));
    if (changed) {
      current = next = repeated = '';
    } else if (request.problem?.code === 'wrong_password') {
      current = '';
      await request.refuse({ code: 'wrong_password', field: 'current' });
    }
  }
</script>

<Heading text={text.title} />
<form class="panel stack" onsubmit={save}>
  <Field
    label={text.current}
    type="password"
    error={request.errorAt('current')}
    bind:value={current}
  />
  <Field
    label={text.next}
    type="password"
    help={staffText.newPassword.rule(MIN_PASSWORD_LENGTH)}
    error={request.errorAt('staffPassword')}
    bind:value={next}
  />
  <Field
    label={staffText.newPassword.repeat}
    type="password"
    error={request.errorAt('repeated')}
    bind:value={repeated}
  />
  <ErrorNotice message={request.errorBeyond(['current', 'staffPassword', 'repeated'])} />
  {#if changed}<Notice tone="success"><p>{text.changed}</p></Notice>{/if}
  <div><Button kind="primary" type="submit" busy={request.busy}>{staffText.save}</Button></div>
</form>

<style>
  form {
    max-inline-size: 34rem;
  }
</style>
