<!-- @component Where patrons take a number or book. Nothing of one is left for the next. -->
<script lang="ts">
  import {
    type Display,
    type PatronApi,
    patronAt,
    screen,
    type Standing,
  } from '../../bridge/screen';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Notice from '../../components/Notice.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { onAbandoned } from '../../idle/input';
  import CardAndPin from '../../lobby/CardAndPin.svelte';
  import Lobby from '../../lobby/Lobby.svelte';
  import { look } from '../../lobby/look.svelte';
  import Options from '../../lobby/Options.svelte';
  import { Scanner } from '../../lobby/scanner';
  import { patron } from '../../messages';
  import Choices from './Choices.svelte';
  import Prospect from './Prospect.svelte';

  let { display, logo, lost }: { display: Display; logo: string; lost: boolean } = $props();

  const text = $derived(patron.signUp);
  const scanner = new Scanner();
  /** Each person gets a new one, and with it a form that has no undo history. */
  let visit = $state.raw({ request: new FormRequest(), card: '' });
  let known = $state.raw<{ api: PatronApi; standing: Standing }>();
  let fields = $state<CardAndPin>();

  function clear(card = '') {
    [known, visit] = [undefined, { request: new FormRequest(), card }];
    look.abandon();
  }

  async function identify() {
    const [typed, mine] = [fields?.take(), visit];
    if (!typed) return;
    await mine.request.run(async () => {
      const { token, ...standing } = await screen.identify(...typed);
      if (visit === mine) known = { api: patronAt(token), standing };
    });
  }

  /** A scan is the next person's, and must not press a button of the last one's. */
  function watchForScan(event: KeyboardEvent) {
    if (!known) return;
    if (event.key !== 'Enter' && event.key !== 'Tab') return scanner.press(event);
    const scan = scanner.end();
    if (!scan) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    clear(scan);
  }

  $effect(() => onAbandoned(() => clear()));
</script>

<svelte:head><title>{text.title}</title></svelte:head>
<svelte:window onkeydowncapture={watchForScan} />

<Lobby terminal={{ ...display, logo }}>
  {#snippet smallPrint()}
    {#each lost ? [] : display.queues as queue (queue.groupId)}
      <p><strong><bdi>{queue.group}</bdi></strong><br /><Prospect {queue} /></p>
    {/each}
    <p class="small">{text.clears}</p>
  {/snippet}
  {#snippet footer()}<Options locked />{/snippet}
  {#key visit}
    {#if known}
      <Choices
        api={known.api}
        first={known.standing}
        queues={display.queues}
        onfinish={() => clear()}
      />
    {:else if display.queues.length === 0 && !display.bookable}
      <h1>{text.title}</h1>
      <Notice><p>{patron.wall.none}</p></Notice>
    {:else}
      {@const { request, card } = visit}
      <form class="stack" onsubmit={identify}>
        <div>
          <h1>{text.title}</h1>
          <p class="soft lead">{patron.login.lead}</p>
        </div>
        <ErrorNotice
          message={request.errorBeyond(['card', 'pin']) || (lost ? patron.wall.lost : '')}
        />
        <CardAndPin {request} {card} bind:this={fields} />
        <Button kind="primary" type="submit" busy={request.busy}
          >{request.busy ? patron.login.checking : text.go}</Button
        >
      </form>
    {/if}
  {/key}
</Lobby>
