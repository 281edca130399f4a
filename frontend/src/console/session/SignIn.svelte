<script lang="ts">
  import { onMount } from 'svelte';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Field from '../../components/Field.svelte';
  import Icon from '../../components/Icon.svelte';
  import Notice from '../../components/Notice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { onAbandoned } from '../../idle/input';
  import { patron } from '../../messages';
  import { text } from '../../messages/console.en';
  import type { StaffSession } from './session.svelte';

  let { session, library }: { session: StaffSession; library: string } = $props();

  const request = new FormRequest();
  let account = $state('');
  let password = $state('');
  let accountField: Field;
  let passwordField: Field;

  async function signIn() {
    if (!account.trim()) return accountField.focus();
    passwordField.focus();
    if (request.busy || !password) return;
    const typed = password;
    password = '';
    await request.run(() => session.signIn(account.trim(), typed));
  }

  onMount(() => {
    accountField.focus();
    return onAbandoned(() => (password = ''));
  });
</script>

<svelte:head><title>{patron.signIn} · {text.product}</title></svelte:head>

<main>
  <div class="brand">
    <span><Icon name="lamp" /></span>
    <p class="name"><bdi>{library || text.product}</bdi></p>
    <p>{text.signIn.motto}</p>
  </div>
  <form class="stack" onsubmit={signIn}>
    <div>
      <h1>{text.signIn.title}</h1>
      <p class="soft">{text.signIn.lead}</p>
    </div>
    {#if session.ended && !request.problem}
      <Notice><p>{text.signIn.ended[session.ended]}</p></Notice>
    {/if}
    <Field label={text.signIn.account} bind:value={account} bind:this={accountField} />
    <Field
      label={text.signIn.password}
      type="password"
      bind:value={password}
      bind:this={passwordField}
    />
    <ErrorNotice
      message={request.problem?.code === 'wrong_password'
        ? text.signIn.wrong
        : request.errorBeyond()}
    />
    <Button kind="primary" type="submit" busy={request.busy}>{patron.signIn}</Button>
  </form>
</main>

<style>
  main {
    display: grid;
    grid-template-columns: 2fr 3fr;
    min-block-size: 100dvh;
  }
  .brand {
    display: grid;
    align-content: center;
    gap: 0.5rem;
    padding: 2rem 3.5rem;
    background: var(--accent);
    color: var(--on-accent-soft);
    font-size: var(--text-large);
  }
  span {
    color: var(--lamp);
    font-size: 3.5rem;
    line-height: 1;
  }
  .name {
    color: var(--on-accent);
    font-size: var(--text-display);
    font-weight: 700;
    line-height: 1.2;
  }
  form {
    place-self: center;
    inline-size: min(28rem, 100%);
    padding: 1.5rem;
  }
  @media (width < 58rem) {
    main {
      grid-template: auto 1fr / 1fr;
    }
  }
</style>
