<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { patron } from '../../messages';

  interface Props {
    terms: string;
    onaccept: () => void;
    ondecline: () => void;
  }

  let { terms, onaccept, ondecline }: Props = $props();

  const text = $derived(patron.terms);
</script>

<Dialog title={text.title} oncancel={ondecline}>
  <!-- The text has the focus, so that keys scroll it and a second Enter accepts nothing. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="terms" role="region" aria-label={text.title} tabindex="0" dir="auto">{terms}</div>
  <div class="row">
    <Button kind="primary" onclick={onaccept}>{text.accept}</Button>
    <Button onclick={ondecline}>{text.decline}</Button>
  </div>
</Dialog>

<style>
  .terms {
    max-block-size: calc(100vh - 18rem);
    padding: 1rem 1.25rem;
    overflow-y: auto;
    border-radius: var(--radius);
    background: var(--paper);
    white-space: pre-line;
  }
</style>
