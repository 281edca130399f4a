<script lang="ts" module>
  const ring = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18';
  const paths = {
    info: `${ring}M12 11v5.5M12 7.7v.1`,
    success: `${ring}M8 12.4l2.8 2.8L16 9.5`,
    error: `${ring}M12 7.5V13M12 16.3v.1`,
    caution: 'M12 4 2.8 20h18.4zM12 10v4.5M12 17.2v.1',
    clock: `${ring}M12 7v5l3.5 2`,
    lock: 'M5.5 11h13v9.5h-13zM8.5 11V7.5a3.5 3.5 0 0 1 7 0V11',
    leave: 'M10 4H5v16h5M10 12h10M16 8l4 4-4 4',
    home: 'M3.5 11.5 12 4l8.5 7.5M6 9.5V20h4v-5.5h4V20h4V9.5',
    window: 'M3.5 5h17v14h-17zM3.5 9.5h17',
    screen: 'M3 4.5h18v12H3zM12 16.5V20M8 20h8',
    globe: `${ring}M3 12h18M12 3c-5 5-5 13 0 18M12 3c5 5 5 13 0 18`,
    text: 'M2.5 19 8 5l5.5 14M4.5 14.5h7M15 19l3.2-8 3.3 8M16.2 16.5h4.2',
    contrast: `${ring}M12 3v18M12 7.5h7M12 10.5h8.5M12 13.5h8.5M12 16.5h7`,
    keypad: 'M2.5 6h19v12h-19zM6.5 10h.1M10.2 10h.1M13.8 10h.1M17.4 10h.1M8 14.5h8',
    erase: 'M8.5 5.5H21v13H8.5L2.5 12zM11.5 9.5l5 5M16.5 9.5l-5 5',
    shift: 'M12 4l8 8.5h-4.5V19h-7v-6.5H4z',
    folder: 'M3 5.5h6.5l2 2.5H21v11H3z',
    eject: 'M12 5l7.5 9h-15zM4.5 18.5h15',
    volume: 'M3.5 9.5h3.5l5-4v13l-5-4H3.5zM15.5 9a4.5 4.5 0 0 1 0 6M18 6.2a8.5 8.5 0 0 1 0 11.6',
    muted: 'M3.5 9.5h3.5l5-4v13l-5-4H3.5zM16 9.5l5 5M21 9.5l-5 5',
    speech: 'M4 4.5h16V16h-9l-4.5 4v-4H4zM8 8.5h8M8 12h5',
    plus: 'M12 6v12M6 12h12',
    person: 'M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8M4.5 20.5a7.5 5.5 0 0 1 15 0',
    power: 'M12 3.5V12M7.2 6.5a7.5 7.5 0 1 0 9.6 0',
    again: 'M19.5 13a7.6 7.6 0 1 1-2-6.2L20 9.5M20 4.5v5h-5',
    barred: `${ring}M5.7 5.7l12.6 12.6`,
    lamp: 'M5 12a7 7 0 0 1 14 0zM12 12v8M8 20h8M16.5 12v3.5',
  };

  export type IconName = keyof typeof paths;
</script>

<script lang="ts">
  let { name }: { name: IconName } = $props();
</script>

<svg class={{ pointing: name === 'leave' }} viewBox="0 0 24 24" aria-hidden="true"
  ><path d={paths[name]} /></svg
>

<style>
  svg {
    flex: none;
    inline-size: 1.4em;
    block-size: 1.4em;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.8;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  :global([dir='rtl']) .pointing {
    transform: scaleX(-1);
  }
</style>
