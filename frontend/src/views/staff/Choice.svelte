<!-- @component A setting that is on or off, or one of a few words. -->
<script lang="ts">
  import type { Setting } from '../../bridge/types';
  import Checkbox from '../../components/Checkbox.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';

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
  <fieldset aria-describedby={id}>
    <legend>{setting.label}</legend>
    {#each setting.options ?? [] as option (option)}
      <label><input type="radio" name={id} value={option} bind:group={value} />{option}</label>
    {/each}
  </fieldset>
{/if}
<p {id} class="soft small">{setting.help}</p>
<ErrorNotice message={error} />

<style>
  fieldset {
    display: flex;
    flex-wrap: wrap;
    column-gap: 1.75rem;
    padding: 0;
    border: 0;
  }
  legend {
    padding: 0;
    font-size: inherit;
    letter-spacing: normal;
  }
  label {
    display: flex;
    align-items: center;
    gap: 0.625rem;
    min-block-size: 2.75rem;
    cursor: pointer;
  }
  input {
    inline-size: 1.5rem;
    block-size: 1.5rem;
    accent-color: var(--accent);
    scroll-margin-block: 3rem 8rem;
  }
</style>
