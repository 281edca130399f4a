<script lang="ts">
  import { onMount } from 'svelte';
  import { onInput } from '../idle/input';
  import SignedIn from './SignedIn.svelte';
  import { StaffSession } from './session/session.svelte';
  import SignIn from './session/SignIn.svelte';
  import Warning from './session/Warning.svelte';

  const session = new StaffSession();

  onMount(() => {
    void session.resume();
    return onInput((kind) => session.input(kind));
  });
</script>

{#if session.live}
  <SignedIn {session} account={session.live.session.account} />
  <Warning watch={session.live.watch} warnMs={session.live.session.warnMs} />
{:else if session.live === null}
  <SignIn {session} />
{/if}
