<!-- @component One of many like it, so its name also says which thing it is for. -->
<script lang="ts">
  import Button from '../../components/Button.svelte';

  let { label, of, onclick }: { label: string; of: string; onclick: () => void } = $props();
</script>

<Button kind="quiet" compact aria-label="{label} {of}" {onclick}>{label}</Button>
