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
  const count = (label: string, value: number) => ({ label, value: staffText.number(value) });
  const time = (label: string, seconds: number) => ({ label, value: length(seconds) });
</script>

<section class="panel stack">
  <div class="row spread">
    <h2>{words.title}</h2>
    {@render children()}
  </div>
  <Figures
    figures={[
      count(words.seated, waits.seated),
      time(words.median, waits.medianSeconds),
      time(words.longest, waits.longestSeconds),
    ]}
  />
  <Figures
    figures={[
      count(words.gaveUp, waits.gaveUp),
      count(words.missed, waits.missedTurn),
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
