import { mount } from 'svelte';
import { evenOutKeys } from '../../components/typing.svelte';
import App from './App.svelte';
import '../../theme.css';

// Every form is sent by script.
window.addEventListener('submit', (event) => event.preventDefault(), true);
evenOutKeys();
mount(App, { target: document.body });
