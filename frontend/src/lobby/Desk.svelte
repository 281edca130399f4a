<!-- @component A reading desk, drawn for the accent colour's background. -->
<script lang="ts"></script>

<svg viewBox="0 0 400 200" aria-hidden="true">
  <path class="lamp" opacity=".14" d="M222 72h116l50 118H172z" />
  <path class="lamp" d="M220 72a60 54 0 0 1 120 0z" />
  <path class="paper" d="M277 72h6v108h-6zM250 190q0-12 14-12h32q14 0 14 12zM317 72h2v28h-2z" />
  <circle class="paper" cx="318" cy="103" r="4" />
  <rect x="20" y="84" width="26" height="106" rx="3" fill="#d9825b" />
  <rect class="paper" x="49" y="66" width="21" height="124" rx="3" />
  <rect x="73" y="96" width="30" height="94" rx="3" fill="#86b0a0" />
  <rect
    class="lamp"
    x="129"
    y="87"
    width="21"
    height="104"
    rx="3"
    transform="rotate(-14 129 191)"
  />
  <path class="bands" d="M20 100h26M20 174h26M49 82h21M49 89h21M73 112h30M73 174h30" />
  <rect class="paper" y="190" width="400" height="7" rx="3.5" />
</svg>

<style>
  svg {
    display: block;
    inline-size: 100%;
    min-block-size: 0;
  }
  .lamp {
    fill: var(--lamp);
  }
  .paper {
    fill: var(--on-accent-soft);
  }
  .bands {
    stroke: var(--accent);
    stroke-width: 2.5;
  }
</style>
