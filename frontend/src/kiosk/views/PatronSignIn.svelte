<script lang="ts">
  import type { Snapshot } from '../../bridge/types';
  import { app } from '../../bridge/wails';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import CardAndPin from '../../lobby/CardAndPin.svelte';
  import { patron } from '../../messages';
  import type { Screen } from '../session/kiosk';
  import Ended from './Ended.svelte';
  import Expecting from './Expecting.svelte';
  import Terms from './Terms.svelte';

  interface Props {
    snapshot: Screen;
    accept: (snapshot: Snapshot) => void;
    ondecline: () => void;
  }

  /** `card` is empty for a guest. */
  interface Attempt {
    card: string;
    send: () => Promise<Snapshot>;
  }

  let { snapshot, accept, ondecline }: Props = $props();

  const text = $derived(patron.login);
  const { terms, guests } = $derived(snapshot.terminal);
  const request = new FormRequest();
  let fields: CardAndPin;
  /** The attempt that waits for an answer to the terms. */
  let waiting = $state.raw<Attempt>();
  /** Another card may be another person, who must be asked too. */
  let acceptedBy: string | undefined;

  function signIn() {
    const typed = fields.take();
    if (typed) begin({ card: typed[0], send: () => app.SignIn(...typed) });
  }

  function begin(attempt: Attempt) {
    if (request.busy) return;
    if (terms && acceptedBy !== attempt.card) waiting = attempt;
    else void proceed(attempt);
  }

  async function proceed(attempt: Attempt) {
    waiting = undefined;
    if (terms) acceptedBy = attempt.card;
    await request.run(async () => {
      if (terms) await app.AcceptTerms();
      accept(await attempt.send());
    });
    // With large text the refusal may be above what is in sight.
    if (request.problem) window.scrollTo(0, 0);
    if (request.problem?.code === 'terms') acceptedBy = undefined;
  }
</script>

<form class="stack" onsubmit={signIn}>
  <Expecting expecting={snapshot.expecting} zone={snapshot.terminal.zone} />
  <ErrorNotice message={request.errorBeyond(['card', 'pin'])} />
  {#if !request.problem}<Ended {snapshot} />{/if}
  <CardAndPin {request} paused={waiting !== undefined} bind:this={fields} />
  <div class="row ways">
    <Button kind="primary" type="submit" busy={request.busy}
      >{request.busy ? text.checking : patron.signIn}</Button
    >
    {#if guests}
      <Button onclick={() => begin({ card: '', send: () => app.GuestSignIn() })}
        >{text.guest}</Button
      >
    {/if}
  </div>
  <p class="unseen" aria-live="polite">{request.busy ? text.checking : ''}</p>
</form>
{#if waiting}
  <Terms {terms} onaccept={() => waiting && proceed(waiting)} {ondecline} />
{/if}

<style>
  .ways > :global(button) {
    flex: 1 1 9rem;
  }
</style>
