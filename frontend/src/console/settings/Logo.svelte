<!-- @component A setting that is an image, read from a file of this computer's. -->
<script lang="ts">
  import Button from '../../components/Button.svelte';
  import { text } from '../../messages/console.en';
  import { staffText } from '../../messages/staff';
  import type { PictureField } from '../../staff/settings/picture';
  import FileField from '../parts/FileField.svelte';

  let { label, error, value, onchange }: PictureField = $props();

  const LARGEST_BYTES = 512 * 1024;
  let refused = $state('');
  let field: FileField;

  function read(file: File | undefined) {
    refused = file && file.size > LARGEST_BYTES ? text.settings.logoTooLarge : '';
    if (!file || refused) return;
    const reader = new FileReader();
    reader.onload = () => onchange(String(reader.result));
    reader.onerror = () => (refused = text.unreadable);
    reader.readAsDataURL(file);
  }

  function remove() {
    onchange('');
    field.clear();
    field.focus();
  }
</script>

<FileField
  {label}
  help={text.settings.logoHelp}
  error={refused || error}
  accept=".png,.jpg,.jpeg,.svg"
  onchoose={read}
  bind:this={field}
/>
{#if value}
  <div class="row">
    <img src={value} alt={staffText.picture.current} />
    <Button compact onclick={remove}>{staffText.picture.remove}</Button>
  </div>
{/if}

<style>
  .row {
    margin-block-start: 0.5rem;
  }
  img {
    max-inline-size: 50%;
    block-size: 4rem;
    object-fit: contain;
  }
</style>
