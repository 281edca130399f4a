<script lang="ts">
  import { type Branch, hub } from '../../bridge/hub';
  import Field from '../../components/Field.svelte';
  import { text } from '../../messages/console.en';
  import FormDialog from '../parts/FormDialog.svelte';
  import Select from '../parts/Select.svelte';

  let { branch, onclose }: { branch?: Branch; onclose: () => void } = $props();

  const words = text.layout;
  // svelte-ignore state_referenced_locally
  const was = branch ?? { name: '', zone: Intl.DateTimeFormat().resolvedOptions().timeZone };
  const form = $state({ name: was.name, zone: was.zone });
  const zones = [...new Set([was.zone, 'UTC', ...Intl.supportedValuesOf('timeZone')])]
    .sort()
    .map((zone) => ({ value: zone, label: zone.replaceAll('_', ' ') }));
</script>

<FormDialog
  title={branch ? words.changeOne(branch.name) : words.addBranch}
  fields={['name', 'zone']}
  action={() => hub.saveBranch(branch?.id, form)}
  {onclose}
>
  {#snippet children(request)}
    <Field label={words.name} error={request.errorAt('name')} bind:value={form.name} />
    <Select
      label={words.zone}
      options={zones}
      error={request.errorAt('zone')}
      bind:value={form.zone}
    />
    <p class="soft small">{words.zoneHelp}</p>
  {/snippet}
</FormDialog>
