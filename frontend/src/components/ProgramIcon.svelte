<!-- @component A program's own icon, or one for its kind. `--icon` sets the size. -->
<script lang="ts">
  import type { Tile } from '../bridge/types';
  import Icon from './Icon.svelte';

  let { tile }: { tile: Tile } = $props();
  let broken = $state('');
</script>

{#if tile.icon && tile.icon !== broken}
  <img src={tile.icon} alt="" onerror={() => (broken = tile.icon)} />
{:else}
  <span class={{ site: tile.site }}><Icon name={tile.site ? 'globe' : 'window'} /></span>
{/if}

<style>
  img,
  span {
    flex: none;
    inline-size: var(--icon, 2rem);
    block-size: var(--icon, 2rem);
    object-fit: contain;
  }
  span {
    display: grid;
    place-items: center;
    border-radius: 24%;
    background: var(--accent);
    color: var(--on-accent);
    font-size: calc(var(--icon, 2rem) * 0.46);
  }
  .site {
    background: var(--lamp);
    color: var(--accent-deep);
  }
</style>
