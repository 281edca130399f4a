<!-- @component A password that Go never sends back. `value` stays the setting's own until staff type or clear. -->
<script lang="ts">
  import type { Setting } from '../../bridge/types';
  import Button from '../../components/Button.svelte';
  import Field from '../../components/Field.svelte';
  import { staffText } from '../../messages/staff';

  interface Props {
    setting: Setting;
    value: string;
    error: string;
  }

  let { setting, value = $bindable(), error }: Props = $props();

  const text = staffText.settings.secret;
  const clearing = $derived(setting.value !== '' && value === '');
  const status = $derived(clearing ? text.clearing : setting.value ? text.saved : text.none);
</script>

<div class="stack">
  <Field
    label={setting.label}
    type="password"
    help="{status} {setting.help}"
    {error}
    bind:value={
      () => (value === setting.value ? '' : value), (typed) => (value = typed || setting.value)
    }
  />
  {#if setting.value}
    <div>
      <Button compact onclick={() => (value = clearing ? setting.value : '')}>
        {clearing ? text.keep : text.clear}
      </Button>
    </div>
  {/if}
</div>

<style>
  .stack {
    --gap: 0.5rem;
  }
</style>
