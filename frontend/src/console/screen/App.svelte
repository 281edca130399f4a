<!-- @component A browser that patrons look at or use. The hub says which kind of screen it is. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { hub } from '../../bridge/hub';
  import { problemOf } from '../../bridge/problem';
  import { type Display, screen } from '../../bridge/screen';
  import { brand } from '../../lobby/brand';
  import { look } from '../../lobby/look.svelte';
  import { Loaded } from '../parts/loaded.svelte';
  import { poll } from '../parts/poll';
  import Pair from './Pair.svelte';
  import SignUp from './SignUp.svelte';
  import Wall from './Wall.svelte';

  const LOOK_EVERY_MS = 2_000;

  const library = new Loaded(hub.library);
  /** Null until the browser is paired. */
  let display = $state.raw<Display | null>();
  let lost = $state(false);

  async function load() {
    try {
      const next = await screen.display();
      brand(next.accent);
      look.start(next.look);
      [display, lost] = [next, false];
      if (!library.value) await library.load();
    } catch (rejection) {
      if ((problemOf(rejection).code as string) === 'unpaired') display = null;
      else lost = true;
    }
  }

  onMount(() => poll(load, LOOK_EVERY_MS));
</script>

{#if display === null}
  <Pair onpaired={load} />
{:else if display?.kind === 'wall'}
  <Wall {display} {lost} />
{:else if display}
  <SignUp {display} logo={library.value?.logo ?? ''} {lost} />
{/if}
