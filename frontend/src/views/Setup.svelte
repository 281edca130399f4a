<script lang="ts">
  import { onMount } from 'svelte';
  import { app } from '../bridge';
  import type { Problem, SetupForm } from '../bridge/types';
  import Button from '../components/Button.svelte';
  import ErrorNotice from '../components/ErrorNotice.svelte';
  import Field from '../components/Field.svelte';
  import Notice from '../components/Notice.svelte';
  import TimeoutField from '../components/TimeoutField.svelte';
  import { patron, staffText } from '../messages';
  import { onAbandoned } from '../page/input';
  import { checkNewPassword, MIN_PASSWORD_LENGTH } from '../page/password';
  import { FormRequest } from '../page/request.svelte';

  let { ondone }: { ondone: (advisories: Problem[]) => void } = $props();

  const FIELDS = ['staffPassword', 'repeated', 'libraryName', 'idleTimeout', 'card', 'name', 'pin'];
  const text = staffText.setup;
  const request = new FormRequest();
  const form = $state<SetupForm>({
    staffPassword: '',
    libraryName: '',
    idleTimeout: '30m',
    patron: { card: '', name: '', pin: '', expires: '', idleTimeout: '' },
  });
  let repeated = $state('');
  let cleared = $state(false);
  let first: Field;
  let nameField: Field;

  function forgetSecrets() {
    cleared ||= Boolean(form.staffPassword || repeated || form.patron.pin);
    form.staffPassword = repeated = form.patron.pin = '';
  }

  onMount(() => {
    first.focus();
    return onAbandoned(forgetSecrets);
  });

  async function finish() {
    cleared = false;
    const problem = checkNewPassword(form.staffPassword, repeated);
    if (problem) return request.refuse(problem);
    await request.run(async () => ondone((await app.SetUp($state.snapshot(form))) ?? []));
  }
</script>

<main>
  <form class="stack" onsubmit={finish}>
    <div>
      <h1>{text.title}</h1>
      <p class="soft">{text.lead}</p>
    </div>
    <div class="steps">
      <section class="panel stack">
        <h2>{text.access}</h2>
        <Field
          label={staffText.password}
          type="password"
          help={staffText.newPassword.rule(MIN_PASSWORD_LENGTH)}
          error={request.errorAt('staffPassword')}
          bind:value={form.staffPassword}
          bind:this={first}
        />
        <Field
          label={staffText.newPassword.repeat}
          type="password"
          error={request.errorAt('repeated')}
          bind:value={repeated}
        />
      </section>
      <section class="panel stack">
        <h2>{text.terminal}</h2>
        <Field
          label={text.libraryName}
          help={text.libraryHelp}
          error={request.errorAt('libraryName')}
          bind:value={form.libraryName}
        />
        <TimeoutField error={request.errorAt('idleTimeout')} bind:value={form.idleTimeout} />
      </section>
      <section class="panel stack">
        <h2>{text.patron}</h2>
        <Field
          label={patron.card}
          error={request.errorAt('card')}
          onenter={() => nameField.focus()}
          bind:value={form.patron.card}
        />
        <Field
          label={staffText.patrons.name}
          error={request.errorAt('name')}
          bind:value={form.patron.name}
          bind:this={nameField}
        />
        <Field
          label={patron.pin}
          type="password"
          error={request.errorAt('pin')}
          bind:value={form.patron.pin}
        />
      </section>
    </div>
    <div class="row">
      <Button kind="primary" type="submit" busy={request.busy}>{text.finish}</Button>
      <ErrorNotice message={request.errorBeyond(FIELDS)} />
      {#if cleared}<Notice><p class="small">{text.cleared}</p></Notice>{/if}
    </div>
  </form>
</main>

<style>
  main {
    display: grid;
    place-items: center;
    min-block-size: 100vh;
    padding: 1.25rem 2rem;
    border-block-start: 0.5rem solid var(--accent);
  }
  form {
    inline-size: min(100%, 68rem);
  }
  .steps {
    --text-large: 1.125rem;
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(17rem, 1fr));
    gap: 1rem;
    counter-reset: step;
  }
  h2 {
    display: flex;
    align-items: center;
    gap: 0.625rem;
    color: var(--accent);
  }
  h2::before {
    display: grid;
    flex: none;
    place-items: center;
    inline-size: 2rem;
    block-size: 2rem;
    border-radius: 50%;
    background: var(--accent);
    color: var(--on-accent);
    counter-increment: step;
    content: counter(step);
  }
</style>
