<script lang="ts">
  import { onMount } from 'svelte';
  import type { Problem, SetupForm, Tile } from '../../bridge/types';
  import { app } from '../../bridge/wails';
  import Button from '../../components/Button.svelte';
  import Checkbox from '../../components/Checkbox.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Field from '../../components/Field.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProgramIcon from '../../components/ProgramIcon.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import TimeoutField from '../../components/TimeoutField.svelte';
  import { patron } from '../../messages';
  import { staffText } from '../../messages/staff';
  import { checkNewPassword, MIN_PASSWORD_LENGTH } from '../../staff/password/rules';
  import { onAbandoned } from '../../idle/input';

  let { ondone }: { ondone: (advisories: Problem[]) => void } = $props();

  const FIELDS = ['staffPassword', 'repeated', 'libraryName', 'idleTimeout', 'card', 'name', 'pin'];
  const text = staffText.setup;
  const request = new FormRequest();
  const form = $state<Omit<SetupForm, 'programs'>>({
    staffPassword: '',
    libraryName: '',
    idleTimeout: '30m',
    patron: { card: '', name: '', pin: '', expires: '', idleTimeout: '' },
  });
  let offered = $state<(Tile & { chosen: boolean })[]>([]);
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
    // Set-up works without the offer, as programs can be added in the staff area.
    app.Installed().then(
      (tiles) => (offered = tiles.map((tile) => ({ ...tile, chosen: true }))),
      () => undefined,
    );
    return onAbandoned(forgetSecrets);
  });

  async function finish() {
    cleared = false;
    const problem = checkNewPassword(form.staffPassword, repeated);
    if (problem) return request.refuse(problem);
    const programs = offered.filter(({ chosen }) => chosen).map(({ name }) => name);
    const filled = { ...$state.snapshot(form), programs };
    await request.run(async () => ondone((await app.SetUp(filled)) ?? []));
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
          label={patron.staffSignIn.password}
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
      {#if offered.length > 0}
        <section class="panel programs">
          <h2>{text.programs}</h2>
          {#each offered as tile (tile.name)}
            <Checkbox bind:checked={tile.chosen}><ProgramIcon {tile} />{tile.name}</Checkbox>
          {/each}
        </section>
      {/if}
    </div>
    <div class="row finish">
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
    block-size: 100vh;
    overflow-y: auto;
    padding: 0.75rem 1.5rem 0;
    border-block-start: 0.5rem solid var(--accent);
  }
  form {
    --gap: 0.625rem;
    inline-size: min(100%, 68rem);
  }
  .steps {
    --text-large: 1.125rem;
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1.2fr) minmax(0, 1fr);
    gap: 0.75rem;
    counter-reset: step;
  }
  .panel {
    --gap: 0.75rem;
    padding: 1rem 1.25rem;
  }
  .programs {
    --icon: 1.75rem;
    display: flex;
    flex-wrap: wrap;
    grid-column: 1 / -1;
    column-gap: 1.5rem;
    padding-block: 0.25rem;
    font-size: var(--text-small);
  }
  /* Stays in sight however many programs are offered. */
  .finish {
    position: sticky;
    inset-block-end: 0;
    padding-block: 0.25rem 0.625rem;
    background: var(--paper);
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
