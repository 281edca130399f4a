<!-- @component One terminal in full. This alone names a patron, and the hub logs that it did. -->
<script lang="ts">
  import { hub, type Terminal } from '../../bridge/hub';
  import { problemOf } from '../../bridge/problem';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import { explain } from '../../messages';
  import { text } from '../../messages/console.en';
  import { staffText } from '../../messages/staff';
  import ActionButtons from './ActionButtons.svelte';
  import type { Intent } from './actions';
  import { leftMs, standingOf } from './standing';

  interface Props {
    terminal: Terminal;
    now: number;
    onchoose: (intent: Intent) => void;
    onclose: () => void;
  }

  let { terminal, now, onchoose, onclose }: Props = $props();

  const words = text.terminal;
  // Asked once: whoever sits down while this is open is not named.
  // svelte-ignore state_referenced_locally
  const { id, visit: opened } = terminal;
  const occupant = opened ? hub.occupant(id) : null;
</script>

<Dialog title={terminal.name} oncancel={onclose}>
  <div class="close"><Button kind="quiet" compact onclick={onclose}>{text.close}</Button></div>
  <dl>
    <dt>{words.place}</dt>
    <dd><bdi>{terminal.branch}</bdi> · <bdi>{terminal.group}</bdi></dd>
    <dt>{words.state}</dt>
    <dd>{text.room.standings[standingOf(terminal)]}</dd>
    {#if opened && terminal.visit === opened}
      <dt>{words.patron}</dt>
      <dd>
        {#await occupant}
          …
        {:then who}
          {#if who?.name || who?.card}
            <strong><bdi>{who.name || who.card}</bdi></strong>
            {#if who.name && who.card}<span class="soft">{who.card}</span>{/if}
          {:else}
            {who ? words.guest : words.unknown}
          {/if}
          {#if who?.card}<p class="soft small">{words.logged}</p>{/if}
        {:catch rejection}
          {explain(problemOf(rejection))}
        {/await}
      </dd>
    {/if}
    {#if terminal.beganAt}
      <dt>{words.session}</dt>
      <dd>{words.times(now - Date.parse(terminal.beganAt), leftMs(terminal, now))}</dd>
    {/if}
    <dt>{words.settings}</dt>
    <dd>{words.delivery(terminal)}</dd>
    {#if terminal.release}
      <dt>{words.release}</dt>
      <dd>{terminal.release}</dd>
    {/if}
  </dl>
  {#each terminal.findings as { check, status, detail, fix }, i (i)}
    <Notice tone={status === 'failed' ? 'error' : 'caution'}>
      <p><strong>{staffText.health.finding(check, status)}</strong> {detail}</p>
      {#if fix}<p class="small">{staffText.health.fix(fix)}</p>{/if}
    </Notice>
  {/each}
  <ActionButtons terminals={[terminal]} {onchoose} />
</Dialog>

<style>
  .close {
    position: absolute;
    inset-block-start: 0.5rem;
    inset-inline-end: 0.5rem;
  }
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.5rem 1.5rem;
  }
  dt {
    color: var(--ink-soft);
  }
</style>
