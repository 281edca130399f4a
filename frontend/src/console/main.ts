import { mount } from 'svelte';
import { evenOutKeys } from '../components/typing.svelte';
import { rewordForHub } from '../messages/console-shared.en';
import App from './App.svelte';
import '../theme.css';
import './console.css';

// Every form is sent by script.
window.addEventListener('submit', (event) => event.preventDefault(), true);
evenOutKeys();
rewordForHub();
mount(App, { target: document.body });
