<script lang="ts">
  import Field from '../../components/Field.svelte';
  import type { FormRequest } from '../../components/request.svelte';
  import { text } from '../../messages/console.en';
  import type { SlotForm } from './slot';

  let { form = $bindable(), request }: { form: SlotForm; request: FormRequest } = $props();

  const words = text.bookings;
</script>

<div class="columns">
  <Field label={words.day} type="date" error={request.errorAt('day')} bind:value={form.day} />
  <Field label={words.time} type="time" error={request.errorAt('time')} bind:value={form.time} />
  <Field label={words.minutes} error={request.errorAt('minutes')} bind:value={form.minutes} />
</div>

<style>
  .columns {
    grid-template-columns: minmax(0, 4fr) minmax(0, 3fr) minmax(0, 2fr);
    gap: 0.75rem;
  }
</style>
