<script lang="ts">
  import { onMount } from 'svelte';
  import { hub } from '../bridge/hub';
  import { onInput } from '../idle/input';
  import { Loaded } from './parts/loaded.svelte';
  import SignedIn from './SignedIn.svelte';
  import { StaffSession } from './session/session.svelte';
  import SignIn from './session/SignIn.svelte';
  import Warning from './session/Warning.svelte';

  const session = new StaffSession();
  const library = new Loaded(hub.library);
  const name = $derived(library.value?.name ?? '');

  onMount(() => {
    void library.load();
    void session.resume();
    return onInput((kind) => session.input(kind));
  });
</script>

{#if session.live}
  <SignedIn
    {session}
    library={name}
    onrenamed={library.load}
    account={session.live.session.account}
  />
  <Warning watch={session.live.watch} warnMs={session.live.session.warnMs} />
{:else if session.live === null}
  <SignIn {session} library={name} />
{/if}
