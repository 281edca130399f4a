<!-- @component Asks for what an action needs: words, minutes, or that staff are sure. -->
<script lang="ts">
  import { refusal } from '../../bridge/http';
  import Button from '../../components/Button.svelte';
  import Confirm from '../../components/Confirm.svelte';
  import Field from '../../components/Field.svelte';
  import { text } from '../../messages/console.en';
  import FormDialog from '../parts/FormDialog.svelte';
  import type { Intent } from './actions';
  import type { Orders } from './orders.svelte';

  let { intent, orders, onclose }: { intent: Intent; orders: Orders; onclose: () => void } =
    $props();

  const PRESET_MINUTES = ['10', '15', '30', '60'];
  const MOST_MINUTES = 24 * 60;
  const words = text.orders;
  const { action, terminals, skipped } = $derived(intent);
  const names = $derived(terminals.map(({ name }) => name));
  const title = $derived(words.title(action, names));
  const reach = $derived(words.reach(names, skipped));
  let message = $state('');
  let minutes = $derived(action === 'add_time' ? '15' : '');

  async function sendTime() {
    if (!/^\d*$/.test(minutes.trim()) || Number(minutes) > MOST_MINUTES)
      throw refusal(words.badMinutes(MOST_MINUTES), 'time');
    await orders.send(intent, { minutes: Number(minutes) });
  }
</script>

{#if action === 'message'}
  <FormDialog
    {title}
    label={words.send}
    fields={['text']}
    action={() => orders.send(intent, { text: message })}
    {onclose}
  >
    {#snippet children(request)}
      {#if reach}<p>{reach}</p>{/if}
      <Field
        label={words.message}
        help={words.messageHelp}
        multiline
        error={request.errorAt('text')}
        bind:value={message}
      />
    {/snippet}
  </FormDialog>
{:else if action === 'add_time' || action === 'start_guest'}
  <FormDialog {title} label={words.labels[action]} fields={['time']} action={sendTime} {onclose}>
    {#snippet children(request)}
      {#if reach}<p>{reach}</p>{/if}
      <Field
        label={words.minutes}
        help={action === 'start_guest' ? words.guestHelp : undefined}
        error={request.errorAt('time')}
        bind:value={minutes}
      />
      <div class="row">
        {#each PRESET_MINUTES as preset (preset)}
          <Button compact aria-pressed={minutes === preset} onclick={() => (minutes = preset)}>
            {words.preset(preset)}
          </Button>
        {/each}
      </div>
    {/snippet}
  </FormDialog>
{:else}
  <Confirm
    {title}
    body={[reach, words.effects[action], words.loss(terminals.filter(({ visit }) => visit).length)]
      .filter(Boolean)
      .join(' ')}
    label={words.labels[action]}
    action={() => orders.send(intent)}
    {onclose}
  />
{/if}
