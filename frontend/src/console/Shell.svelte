<!-- @component The frame around the console's pages. The address names the page, so that Back and Reload work. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from '../components/Button.svelte';
  import Icon from '../components/Icon.svelte';
  import { patron } from '../messages';
  import { text } from '../messages/console.en';

  interface Page {
    path: string;
    title: string;
    view: Snippet;
    /** Takes the whole width. */
    wide?: boolean;
  }

  interface Props {
    library: string;
    account: string;
    /** The menu's sections. */
    menu: Page[][];
    onsignout: () => void;
  }

  let { library, account, menu, onsignout }: Props = $props();

  let hash = $state(location.hash);
  const pages = $derived(menu.flat());
  const page = $derived(pages.find(({ path }) => hash === `#${path}`) ?? pages[0]);
</script>

<svelte:window onhashchange={() => (hash = location.hash)} />
<svelte:head><title>{page?.title} · {text.product}</title></svelte:head>

<div class="shell">
  <header>
    <span class="mark"><Icon name="lamp" /></span>
    <p class="library"><bdi>{library || text.product}</bdi></p>
    <p class="account"><Icon name="person" /><bdi>{account}</bdi></p>
    <Button compact data-no-refocus onclick={onsignout}
      ><Icon name="leave" />{patron.signOut}</Button
    >
  </header>
  <nav aria-label={text.menu}>
    {#each menu.filter((section) => section.length > 0) as section, i (i)}
      <div>
        {#each section as { path, title } (path)}
          <a href="#{path}" aria-current={path === page?.path ? 'page' : undefined}>{title}</a>
        {/each}
      </div>
    {/each}
  </nav>
  {#key page?.path}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (keys must be able to scroll a page of text) -->
    <main tabindex="0">
      <div class={['page stack', { wide: page?.wide }]}>{@render page?.view()}</div>
    </main>
  {/key}
</div>

<style>
  .shell {
    display: grid;
    grid-template: auto minmax(0, 1fr) / 13rem minmax(0, 1fr);
    block-size: 100dvh;
  }
  header {
    --focus: var(--lamp);
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    gap: 0.75rem;
    padding: 0.375rem 1.5rem;
    background: var(--accent);
    color: var(--on-accent);
  }
  .mark {
    display: flex;
    color: var(--lamp);
    font-size: var(--text-large);
  }
  .library {
    flex: 1;
    font-size: var(--text-large);
    font-weight: 700;
  }
  .account {
    display: flex;
    gap: 0.375rem;
    margin-inline-end: 0.5rem;
  }
  nav {
    padding: 0.375rem 0.625rem;
    overflow-y: auto;
    border-inline-end: var(--stroke) solid var(--line);
    background: var(--surface);
  }
  nav div {
    padding-block: 0.5rem;
  }
  nav div + div {
    border-block-start: var(--stroke) solid var(--line);
  }
  a {
    display: flex;
    align-items: center;
    min-block-size: var(--target);
    padding-inline: 0.875rem;
    border-radius: var(--radius);
    color: inherit;
    text-decoration: none;
  }
  a:hover {
    background: var(--paper);
  }
  a[aria-current] {
    background: var(--accent-tint);
    color: var(--accent-deep);
    font-weight: 700;
  }
  main {
    position: relative;
    overflow-y: auto;
    outline-offset: -0.1875rem;
  }
  .page {
    max-inline-size: 62rem;
    min-block-size: 100%;
    margin-inline: auto;
    padding: 1.25rem 1.5rem 1.5rem;
  }
  .wide {
    max-inline-size: none;
  }
  @media (width < 58rem) {
    .shell {
      grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
    }
    nav {
      display: flex;
      flex-wrap: wrap;
      border-block-end: var(--stroke) solid var(--line);
      border-inline-end: 0;
    }
    nav div {
      display: contents;
    }
  }
  @media print {
    header,
    nav {
      display: none;
    }
    .shell {
      display: contents;
    }
    main {
      overflow: visible;
    }
  }
</style>
