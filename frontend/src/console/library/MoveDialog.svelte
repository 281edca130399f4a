<!-- @component Names a group or a terminal, and says which branch or group it is in. -->
<script lang="ts">
  import Field from '../../components/Field.svelte';
  import { text } from '../../messages/console.en';
  import FormDialog from '../parts/FormDialog.svelte';
  import Select, { type Option } from '../parts/Select.svelte';

  interface Props {
    title: string;
    name: string;
    parent: string;
    parentLabel: string;
    parents: Option[];
    save: (name: string, parent: string) => Promise<unknown>;
    onclose: () => void;
  }

  let { title, name, parent, parentLabel, parents, save, onclose }: Props = $props();

  // svelte-ignore state_referenced_locally
  const form = $state({ name, parent });
</script>

<FormDialog {title} fields={['name']} action={() => save(form.name, form.parent)} {onclose}>
  {#snippet children(request)}
    <Field label={text.layout.name} error={request.errorAt('name')} bind:value={form.name} />
    <Select label={parentLabel} options={parents} bind:value={form.parent} />
  {/snippet}
</FormDialog>
