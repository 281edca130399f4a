<script lang="ts">
  import { patron } from '../messages';
  import Button from './Button.svelte';
  import Icon from './Icon.svelte';

  interface Props {
    title: string;
    onstepaway?: (() => void) | undefined;
    onsignout: () => void;
  }

  let { title, onstepaway, onsignout }: Props = $props();
</script>

<header>
  <span class="mark"><Icon name="lamp" /></span>
  <p><bdi>{title}</bdi></p>
  {#if onstepaway}
    <Button data-no-refocus onclick={onstepaway}><Icon name="lock" />{patron.stepAway}</Button>
  {/if}
  <Button data-no-refocus onclick={onsignout}><Icon name="leave" />{patron.signOut}</Button>
</header>

<style>
  header {
    --focus: var(--lamp);
    display: flex;
    align-items: center;
    gap: 0.75rem;
    padding: 0.875rem 2rem;
    background: var(--accent);
    color: var(--on-accent);
  }
  .mark {
    display: flex;
    color: var(--lamp);
    font-size: var(--text-large);
  }
  p {
    flex: 1;
    font-size: var(--text-large);
    font-weight: 700;
  }
</style>
