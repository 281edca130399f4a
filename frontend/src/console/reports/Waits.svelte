<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Schemas } from '../../bridge/http';
  import Figures from '../../components/Figures.svelte';
  import { text } from '../../messages/console.en';
  import { staffText } from '../../messages/staff';

  /** `children` go beside the title. */
  let { waits, children }: { waits: Schemas['Waits']; children: Snippet } = $props();

  const words = text.waits;
  const { length } = staffText.reports;
  const count = (label: string, value: number, note?: string) => ({
    label,
    value: staffText.number(value),
    note,
  });
</script>

<section class="panel stack">
  <div class="row spread">
    <h2>{words.title}</h2>
    {@render children()}
  </div>
  <Figures
    figures={[
      count(words.seated, waits.seated),
      {
        label: words.median,
        value: length(waits.medianSeconds),
        note: words.longest(length(waits.longestSeconds)),
      },
      count(words.gaveUp, waits.gaveUp + waits.missedTurn, words.missed(waits.missedTurn)),
      count(words.turnedAway, waits.turnedAway),
    ]}
  />
  <Figures
    figures={[
      count(words.used, waits.bookingsUsed),
      count(words.noShows, waits.noShows),
      count(words.cancelled, waits.cancelled),
      count(words.noTerminal, waits.noTerminal),
    ]}
  />
</section>
