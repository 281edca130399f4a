<!-- @component A form's fields for a card and its PIN, for keys, a scanner or the keypad. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import Field from '../components/Field.svelte';
  import type { FormRequest } from '../components/request.svelte';
  import { padDigit } from '../components/typing.svelte';
  import { patron } from '../messages';
  import Keypad from './Keypad.svelte';
  import { look } from './look.svelte';
  import { isCard, Scanner } from './scanner';

  interface Props {
    request: FormRequest;
    /** One that has been scanned already. */
    card?: string;
    /** Leaves the keys to a dialog. */
    paused?: boolean;
  }

  let { request, card = $bindable(''), paused }: Props = $props();

  let pin = $state('');
  let cardField: Field;
  let pinField: Field;

  /** What follows a scanned card within this time is the PIN from the same barcode. */
  const SAME_SCAN_MS = 300;
  const scanner = new Scanner();
  let cardEndedAt = -Infinity;

  onMount(() => (card ? pinField : cardField).focus());

  /** Sends a scan to the card's field, wherever the focus was and whatever was left there. */
  function sort(event: KeyboardEvent) {
    if (paused) return;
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

  /** Returns the card and the PIN, which it clears. If either is empty, it says so instead. */
  export function take(): [card: string, pin: string] | undefined {
    if (request.busy) return;
    if (!card.trim()) return void request.refuse({ code: 'empty_card', field: 'card' });
    if (!pin) return void request.refuse({ code: 'empty_pin', field: 'pin' });

    const typed: [string, string] = [card, pin];
    pin = '';
    pinField.focus();
    return typed;
  }
</script>

<svelte:window onkeydowncapture={sort} />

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
