<!-- @component Asks a guest for the PIN that will bring them back. -->
<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Field from '../../components/Field.svelte';
  import { patron } from '../../messages';
  import { look } from '../../lobby/look.svelte';
  import Keypad from '../../lobby/Keypad.svelte';

  let { onchoose, oncancel }: { onchoose: (pin: string) => void; oncancel: () => void } = $props();

  // Go's rule, checked here because the session is hidden before Go answers.
  const SHORTEST = 4;
  const LONGEST = 256;

  const text = $derived(patron.guestPin);
  let pin = $state('');
  let error = $state('');
  let field: Field;

  function choose() {
    const { length } = [...pin];
    if (length < SHORTEST) error = text.rule(SHORTEST);
    else if (length > LONGEST || /\p{Cc}/u.test(pin)) error = patron.problems.invalid;
    else return onchoose(pin);
    field.focus();
  }
</script>

<Dialog title={text.title} {oncancel}>
  <form class="stack" onsubmit={choose}>
    <p>{text.lead}</p>
    <Field
      label={patron.pin}
      type="password"
      dir="ltr"
      help={error ? '' : text.rule(SHORTEST)}
      {error}
      bind:value={pin}
      bind:this={field}
    />
    {#if look.current.keypad}<Keypad />{/if}
    <div class="row">
      <Button kind="primary" type="submit">{patron.stepAway}</Button>
      <Button onclick={oncancel}>{patron.cancel}</Button>
    </div>
  </form>
</Dialog>
