<!-- @component A setting that is on or off, or one of a few words. -->
<script lang="ts">
  import type { Setting } from '../../bridge/types';
  import Checkbox from '../../components/Checkbox.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Radios from '../../components/Radios.svelte';
  import { staffText } from '../../messages/staff';

  interface Props {
    setting: Setting;
    value: string;
    error: string;
  }

  let { setting, value = $bindable(), error }: Props = $props();

  const id = $props.id();
</script>

{#if setting.kind === 'switch'}
  <Checkbox
    aria-describedby={id}
    bind:checked={() => value === 'on', (on) => (value = on ? 'on' : 'off')}
  >
    {setting.label}
  </Checkbox>
{:else}
  <Radios
    legend={setting.label}
    options={setting.options ?? []}
    nameOf={setting.key === 'display.language' ? staffText.settings.language : String}
    describedby={id}
    bind:value
  />
{/if}
<p {id} class="soft small">{setting.help}</p>
<ErrorNotice message={error} />
