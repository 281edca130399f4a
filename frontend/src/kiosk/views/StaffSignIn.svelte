<script lang="ts">
  import { onMount } from 'svelte';
  import type { Snapshot } from '../../bridge/types';
  import { app } from '../../bridge/wails';
  import Button from '../../components/Button.svelte';
  import Field from '../../components/Field.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { patron } from '../../messages';

  let { accept, onback }: { accept: (snapshot: Snapshot) => void; onback: () => void } = $props();

  const text = $derived(patron.staffSignIn);
  const request = new FormRequest();
  let password = $state('');
  let field: Field;

  onMount(() => field.focus());

  async function signIn() {
    field.focus();
    if (request.busy || !password) return;
    const typed = password;
    password = '';
    await request.run(() => app.StaffSignIn(typed).then(accept));
  }
</script>

<svelte:window onkeydown={(event) => event.key === 'Escape' && onback()} />

<form class="stack" onsubmit={signIn}>
  <div>
    <h1>{text.title}</h1>
    <p class="soft">{text.lead}</p>
  </div>
  <Field
    label={text.password}
    type="password"
    dir="ltr"
    error={request.errorBeyond()}
    bind:value={password}
    bind:this={field}
  />
  <Button kind="primary" type="submit" busy={request.busy}>{patron.signIn}</Button>
  <Button kind="quiet" onclick={onback}>{text.back}</Button>
</form>
