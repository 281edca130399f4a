<script lang="ts">
  import { onMount } from 'svelte';
  import type { Snapshot } from '../../bridge/types';
  import { app } from '../../bridge/wails';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Field from '../../components/Field.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { padDigit } from '../../components/typing.svelte';
  import { patron } from '../../messages';
  import { look } from '../page/look.svelte';
  import { isCard, Scanner } from '../page/scanner';
  import type { Screen } from '../session/kiosk';
  import Ended from './Ended.svelte';
  import Keypad from './Keypad.svelte';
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
  let card = $state('');
  let pin = $state('');
  let cardField: Field;
  let pinField: Field;
  /** The attempt that waits for an answer to the terms. */
  let waiting = $state.raw<Attempt>();
  /** Another card may be another person, who must be asked too. */
  let acceptedBy: string | undefined;

  /** What follows a scanned card within this time is the PIN from the same barcode. */
  const SAME_SCAN_MS = 300;
  const scanner = new Scanner();
  let cardEndedAt = -Infinity;

  onMount(() => cardField.focus());

  /** Sends a scan to the card's field, wherever the focus was and whatever was left there. */
  function sort(event: KeyboardEvent) {
    if (waiting) return;
    if (event.key !== 'Enter' && event.key !== 'Tab') {
      scanner.press(event);
      const types = (/^\S$/u.test(event.key) || padDigit(event)) && !event.ctrlKey && !event.altKey;
      // After a card it may be a PIN, which must stay hidden.
      if (types && !cardField.hasFocus() && !pinField.hasFocus())
        (card.trim() ? pinField : cardField).focus();
      return;
    }
    const scan = scanner.end();
    const sameBreath = event.timeStamp - cardEndedAt < SAME_SCAN_MS;
    if (
      scan &&
      (cardField.hasFocus() || (pinField.hasFocus() && !sameBreath && isCard(scan, card)))
    ) {
      event.preventDefault();
      event.stopPropagation();
      [card, pin, request.problem, cardEndedAt] = [scan, '', null, event.timeStamp];
      pinField.focus();
    } else if (scan && pinField.hasFocus() && /^\d+$/.test(scan) && pin.length === scan.length) {
      pin = scan;
    }
  }

  function signIn() {
    if (request.busy) return;
    if (!card.trim()) return request.refuse({ code: 'empty_card', field: 'card' });
    if (!pin) return request.refuse({ code: 'empty_pin', field: 'pin' });

    const typed = [card, pin] as const;
    pin = '';
    pinField.focus();
    begin({ card, send: () => app.SignIn(...typed) });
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

<svelte:window onkeydowncapture={sort} />

<form class="stack" onsubmit={signIn}>
  <div>
    <h1>{text.title}</h1>
    <p class="soft lead">{text.lead}</p>
  </div>
  <ErrorNotice message={request.errorBeyond(['card', 'pin'])} />
  {#if !request.problem}<Ended {snapshot} />{/if}
  <Field
    label={patron.card}
    dir="ltr"
    error={request.errorAt('card')}
    onenter={() => card.trim() && pinField.focus()}
    bind:value={card}
    bind:this={cardField}
  />
  <Field
    label={patron.pin}
    type="password"
    dir="ltr"
    error={request.errorAt('pin')}
    bind:value={pin}
    bind:this={pinField}
  />
  {#if look.current.keypad}<Keypad />{/if}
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
