import { mount } from 'svelte';
import App from './App.svelte';
import { confine } from './page/confine';
import { evenOutKeys } from './page/typing.svelte';
import './theme.css';

confine();
evenOutKeys();
mount(App, { target: document.body });
