<script lang="ts">
  import type { Snapshot } from '../../bridge/types';
  import { patron } from '../../messages';

  let { demo }: { demo: NonNullable<Snapshot['demo']> } = $props();

  const text = $derived(patron.demo);
</script>

<section class="small" aria-label={text.title}>
  <p>{text.title}</p>
  <dl>
    <div>
      <dt class="soft">{text.card}</dt>
      <dd>{demo.card}</dd>
    </div>
    <div>
      <dt class="soft">{text.pin}</dt>
      <dd>{demo.pin}</dd>
    </div>
    <div>
      <dt class="soft">{text.password}</dt>
      <dd>{demo.staffPassword}</dd>
    </div>
  </dl>
</section>

<style>
  section {
    padding: 0.75rem 1rem;
    border: var(--stroke) dashed var(--edge);
    border-radius: var(--radius);
  }
  p,
  dd {
    font-weight: 700;
  }
  dl {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    column-gap: 1rem;
  }
</style>
