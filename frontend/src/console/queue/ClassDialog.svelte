<script lang="ts">
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { hub, type Terminal } from '../../bridge/hub';
  import Checkbox from '../../components/Checkbox.svelte';
  import Field from '../../components/Field.svelte';
  import { text } from '../../messages/console.en';
  import FormDialog from '../parts/FormDialog.svelte';
  import { slotOf, whole } from './slot';
  import SlotFields from './SlotFields.svelte';

  let { day, terminals, onclose }: { day: string; terminals: Terminal[]; onclose: () => void } =
    $props();

  const words = text.bookings;
  const chosen = new SvelteSet<string>();
  let form = $state({ title: '', day: untrack(() => day), time: '', minutes: '60', weeks: '1' });

  const add = async () =>
    hub.addClass({
      ...slotOf(form),
      title: form.title,
      terminals: [...chosen],
      weeks: whole(form.weeks, 'weeks'),
    });
</script>

<FormDialog
  title={words.addClass}
  label={words.book}
  fields={Object.keys(form)}
  action={add}
  {onclose}
>
  {#snippet children(request)}
    <div class="columns">
      <Field label={words.classTitle} error={request.errorAt('title')} bind:value={form.title} />
      <Field
        label={words.weeks}
        help={words.weeksHelp}
        error={request.errorAt('weeks')}
        bind:value={form.weeks}
      />
    </div>
    <SlotFields {request} bind:form />
    <fieldset>
      <legend>{words.terminals}</legend>
      {#each terminals as { id, name } (id)}
        <Checkbox bind:checked={() => chosen.has(id), (on) => chosen[on ? 'add' : 'delete'](id)}
          ><bdi>{name}</bdi></Checkbox
        >
      {/each}
    </fieldset>
    <p class="soft small">{words.classHelp}</p>
  {/snippet}
</FormDialog>

<style>
  .columns {
    grid-template-columns: minmax(0, 7fr) minmax(0, 2fr);
    gap: 0.75rem;
  }
  fieldset {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(6.5rem, 1fr));
    padding: 0;
    border: 0;
  }
  legend {
    padding: 0;
    font-size: inherit;
  }
</style>
