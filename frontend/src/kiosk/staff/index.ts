// What only staff see. It is loaded on demand, so that the login view appears sooner.

export { default as Setup } from './Setup.svelte';
export { default as StaffArea } from './StaffArea.svelte';
