<!-- @component One terminal at a glance. It never says who sits there. -->
<script lang="ts">
  import type { Terminal } from '../../bridge/hub';
  import Icon from '../../components/Icon.svelte';
  import { text } from '../../messages/console.en';
  import { leftMs, LOOKS, standingOf } from './standing';

  interface Props {
    terminal: Terminal;
    /** By the hub's clock. */
    now: number;
    selected: boolean;
    onselect: (selected: boolean) => void;
    onopen: () => void;
  }

  let { terminal, now, selected, onselect, onopen }: Props = $props();

  const standing = $derived(standingOf(terminal));
  const look = $derived(LOOKS[standing]);
  const left = $derived(terminal.endsAt ? leftMs(terminal, now) : null);
  const length = $derived(Date.parse(terminal.endsAt ?? '') - Date.parse(terminal.beganAt ?? ''));
  const percent = $derived(left === null ? null : Math.min(100, Math.ceil((left / length) * 100)));
</script>

<li class={[look.tone, { selected }]}>
  <button type="button" onclick={onopen}>
    <strong><bdi>{terminal.name}</bdi></strong>
    <span class="standing"><Icon name={look.icon} />{text.room.standings[standing]}</span>
    <span class="foot small">
      <span
        >{#if terminal.visit}{text.room.left(left)}{:else if terminal.heldFor}{text.room.heldFor(
            terminal.heldFor,
          )}{/if}</span
      >
      {#if terminal.health !== 'ok'}
        <span class={['health', terminal.health]}>
          <Icon name={terminal.health === 'failed' ? 'error' : 'caution'} />
          {text.room.health(terminal.health)}
        </span>
      {/if}
    </span>
  </button>
  <label>
    <input
      type="checkbox"
      aria-label={text.room.select(terminal.name)}
      bind:checked={() => selected, onselect}
    />
  </label>
  {#if percent !== null}<span class="bar" style:width="{percent}%"></span>{/if}
</li>

<style>
  li {
    position: relative;
    overflow: hidden;
    border: var(--stroke) solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    /* Thousands of cards cost only as much as those on screen. */
    content-visibility: auto;
    contain-intrinsic-block-size: auto 6rem;
  }
  .free .standing {
    color: var(--accent);
    font-weight: 700;
  }
  .taken {
    --focus: var(--lamp);
    --tick: var(--lamp);
    --bar: var(--lamp);
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
  .paused {
    border-color: var(--lamp);
    background: var(--caution-tint);
    color: var(--caution);
  }
  .broken {
    border-color: var(--danger);
    background: var(--danger-tint);
    color: var(--danger);
  }
  .quiet,
  .off {
    background: none;
    color: var(--ink-soft);
  }
  .off {
    border: var(--stroke) dashed var(--edge);
  }
  .selected {
    box-shadow:
      0 0 0 0.125rem var(--paper),
      0 0 0 0.3rem var(--ink);
  }
  button {
    display: flex;
    flex-direction: column;
    gap: 0.125rem;
    inline-size: 100%;
    block-size: 100%;
    padding: 0.625rem 0.5rem 0.625rem 0.75rem;
    border: 0;
    border-radius: inherit;
    outline-offset: -0.25rem;
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
    cursor: pointer;
  }
  button:hover strong {
    text-decoration: underline;
  }
  strong {
    padding-inline-end: 2rem;
    font-size: 1.0625rem;
  }
  .standing,
  .foot,
  .health {
    display: flex;
    align-items: center;
    gap: 0 0.3rem;
  }
  .standing {
    font-size: 0.9375rem;
  }
  .foot {
    flex-wrap: wrap;
    justify-content: space-between;
    inline-size: 100%;
    min-block-size: 1.45em;
    font-variant-numeric: tabular-nums;
  }
  .health {
    gap: 0.125rem;
    padding-inline: 0.25rem 0.375rem;
    border-radius: 1rem;
    background: var(--caution-tint);
    color: var(--caution);
    font-size: 0.75rem;
    font-weight: 700;
  }
  .health.failed {
    background: var(--danger-tint);
    color: var(--danger);
  }
  label {
    position: absolute;
    inset-block-start: 0;
    inset-inline-end: 0;
    display: grid;
    place-items: center;
    inline-size: var(--target);
    block-size: var(--target);
    cursor: pointer;
  }
  input {
    inline-size: 1.5rem;
    block-size: 1.5rem;
    scale: 0.8;
    accent-color: var(--tick, var(--accent));
    cursor: inherit;
  }
  .bar {
    position: absolute;
    inset-block-end: 0;
    inset-inline-start: 0;
    block-size: 0.25rem;
    background: var(--bar, currentColor);
  }
</style>
